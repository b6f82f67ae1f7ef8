# Sums the output of `gcov --stdout`, whose lines are "COUNT:LINE:TEXT". A header comes once for
# each source that includes it; its line counts once, and is reached if any of them reached it.
# Writes the other lines to the file `missed`, and fails below `floor` percent.
BEGIN { FS = ":" }

$2 + 0 == 0 && $3 == "Source" { file = $4 }

file ~ /^src\// && $1 ~ /^ *([0-9]+\*?|#####)$/ {
  place = file ":" ($2 + 0)
  if (!(place in text)) {
    if (!lines[file]++) files[++file_count] = file
    places[++total] = place
    text[place] = substr($0, length($1 $2) + 3)
  }
  if ($1 + 0 > 0 && !reached[place]++) {
    reached_in[file]++
    reached_total++
  }
}

function row(name, part, whole) {
  return sprintf("%-36s %5d of %5d %6.1f%%", name, part, whole, 100 * part / whole)
}

END {
  if (!total) {
    print "gcov reported no lines."
    exit 1
  }
  for (i = 1; i <= file_count; i++)
    print row(files[i], reached_in[files[i]], lines[files[i]]) | "sort"
  close("sort")
  print row("total", reached_total, total)

  printf "" >missed
  for (i = 1; i <= total; i++)
    if (!reached[places[i]]) print places[i] ":" text[places[i]] >missed
  print "The lines not reached are in " missed "."
  if (100 * reached_total < floor * total) {
    print "The total is below " floor "%."
    exit 1
  }
}
