#include "xml/write/location.h"

#include "base/number.h"
#include "xml/escape.h"
#include "xml/write/shape.h"

void pf_write_extensions(pf_writer *writer, const pf_list *extensions, pf_within within) {
  PF_EACH (const pf_extension, extension, *extensions)
    if (extension->within == within) pf_write_raw(writer, extension->xml);
}

static bool has_extensions(const pf_list *extensions, pf_within within) {
  PF_EACH (const pf_extension, extension, *extensions)
    if (extension->within == within) return true;
  return false;
}

static void write_civic_fields(pf_writer *writer, const pf_civic *civic) {
  pf_write_attribute(writer, "xml:lang", civic->lang);
  for (size_t i = 0; i < PF_CIVIC_COUNT; i++) {
    if (civic->field[i].size == 0) continue;
    pf_namespace ns =
        pf_civic_table[i].catype == PF_CATYPE_EXTENSION ? PF_NS_CIVIC_EXT : PF_NS_CIVIC;
    pf_write_text_element(writer, ns, pf_civic_table[i].name, civic->field[i]);
  }
  PF_EACH (const pf_civic_extension, extension, civic->extensions) {
    pf_write_start(writer, PF_NS_FOREIGN, extension->name);
    pf_put_declaration(&writer->out, PF_NO_TEXT, extension->ns);
    if (extension->value.size > 0) pf_put_content(pf_write_content(writer), extension->value);
    pf_write_end(writer, PF_NS_FOREIGN, extension->name);
  }
}

void pf_write_civic(pf_writer *writer, const pf_civic *civic, const pf_list *extensions) {
  if (!civic && !has_extensions(extensions, PF_IN_CIVIC)) return;
  pf_write_start(writer, PF_NS_CIVIC, PF_TEXT("civicAddress"));
  if (civic) write_civic_fields(writer, civic);
  pf_write_extensions(writer, extensions, PF_IN_CIVIC);
  pf_write_end(writer, PF_NS_CIVIC, PF_TEXT("civicAddress"));
}

static void write_direction(pf_writer *writer, pf_namespace ns, pf_text name,
                            pf_direction direction) {
  pf_write_numbers(writer, ns, name, (double[]){direction.angle, direction.elevation}, 2);
}

static void write_dynamic(pf_writer *writer, const pf_place *place) {
  const pf_dynamic *dynamic = place->dynamic;
  if (!dynamic && !has_extensions(&place->extensions, PF_IN_DYNAMIC)) return;
  pf_namespace ns = writer->style.draft_dynamic ? PF_NS_DRAFT : PF_NS_DYNAMIC;
  pf_write_start(writer, ns, PF_TEXT("Dynamic"));
  if (dynamic) {
    write_direction(writer, ns, PF_TEXT("orientation"), dynamic->orientation);
    pf_write_numbers(writer, ns, PF_TEXT("speed"), &dynamic->speed, 1);
    write_direction(writer, ns, PF_TEXT("heading"), dynamic->heading);
    pf_write_numbers(writer, PF_NS_DRAFT, PF_TEXT("acceleration"), &dynamic->acceleration, 1);
    pf_lose_speed_uncertainty(writer->report, writer->format, dynamic);
  }
  pf_write_extensions(writer, &place->extensions, PF_IN_DYNAMIC);
  pf_write_end(writer, ns, PF_TEXT("Dynamic"));
}

static void write_place(pf_writer *writer, const pf_place *place) {
  if (place->civic_first == PF_YES) pf_write_civic(writer, place->civic, &place->extensions);
  if (place->shape) pf_write_shape(writer, place->shape);
  if (place->civic_first != PF_YES) pf_write_civic(writer, place->civic, &place->extensions);
  PF_EACH (const pf_alternate, alternate, place->alternates) {
    if (alternate->shape) pf_write_shape(writer, alternate->shape);
    pf_write_civic(writer, alternate->civic, &(pf_list){0});
  }
  write_dynamic(writer, place);
}

static void write_map(pf_writer *writer, const pf_map *map) {
  pf_write_start(writer, PF_NS_RELATIVE, PF_TEXT("map"));
  pf_write_start(writer, PF_NS_RELATIVE, PF_TEXT("url"));
  pf_write_attribute(writer, "type", pf_map_type(map));
  pf_put_content(pf_write_content(writer), map->url);
  pf_write_end(writer, PF_NS_RELATIVE, PF_TEXT("url"));
  pf_write_numbers(writer, PF_NS_RELATIVE, PF_TEXT("offset"), map->offset.value, map->offset.count);
  pf_write_numbers(writer, PF_NS_RELATIVE, PF_TEXT("orientation"), &map->orientation, 1);
  pf_write_numbers(writer, PF_NS_RELATIVE, PF_TEXT("scale"), map->scale.value, map->scale.count);
  pf_write_end(writer, PF_NS_RELATIVE, PF_TEXT("map"));
}

static void write_relative(pf_writer *writer, const pf_relative *relative,
                           const pf_list *extensions) {
  pf_write_start(writer, PF_NS_RELATIVE, PF_TEXT("relative-location"));
  pf_write_start(writer, PF_NS_RELATIVE, PF_TEXT("reference"));
  write_place(writer, relative->reference);
  pf_write_extensions(writer, &relative->reference->extensions, PF_IN_REFERENCE);
  pf_write_end(writer, PF_NS_RELATIVE, PF_TEXT("reference"));
  pf_write_start(writer, PF_NS_RELATIVE, PF_TEXT("offset"));
  pf_write_shape(writer, relative->offset);
  pf_write_extensions(writer, extensions, PF_IN_OFFSET);
  pf_write_end(writer, PF_NS_RELATIVE, PF_TEXT("offset"));
  if (relative->map) write_map(writer, relative->map);
  pf_write_extensions(writer, extensions, PF_IN_RELATIVE);
  pf_write_end(writer, PF_NS_RELATIVE, PF_TEXT("relative-location"));
}

static void write_confidence(pf_writer *writer, pf_confidence confidence) {
  if (!pf_has(confidence.percent) && !confidence.pdf) return;
  pf_write_start(writer, PF_NS_CONFIDENCE, PF_TEXT("confidence"));
  if (confidence.pdf)
    pf_write_attribute(writer, "pdf", pf_text_of(pf_pdf_names[confidence.pdf - 1]));
  pf_buffer *out = pf_write_content(writer);
  if (confidence.percent == PF_CONFIDENCE_UNKNOWN)
    pf_put_string(out, "unknown");
  else
    pf_put_decimal(out, pf_has(confidence.percent) ? confidence.percent : PF_DEFAULT_CONFIDENCE);
  pf_write_end(writer, PF_NS_CONFIDENCE, PF_TEXT("confidence"));
}

void pf_write_descriptions(pf_writer *writer, pf_location *location) {
  const pf_list *extensions = &location->place.extensions;
  write_place(writer, &location->place);
  if (location->relative) write_relative(writer, location->relative, extensions);
  write_confidence(writer, location->confidence);
  pf_write_extensions(writer, extensions, PF_IN_LOCATION_INFO);

  PF_EACH (const pf_extension, extension, *extensions) {
    bool orphaned = !location->relative &&
                    (extension->within == PF_IN_RELATIVE || extension->within == PF_IN_OFFSET);
    bool outside =
        extension->within < PF_IN_LOCATION_INFO || extension->within == PF_IN_USAGE_RULES;
    if (orphaned || (outside && writer->style.fragment))
      PF_LOSE(writer->report, pf_format_where(writer->format, &extension->where, NULL),
              "no %s element is written for this extension to stand in",
              pf_within_names[extension->within - 1]);
  }
}

static void write_rules(pf_writer *writer, const pf_rules *rules) {
  if (rules->retransmission_allowed)
    pf_write_text_element(writer, PF_NS_POLICY, PF_TEXT("retransmission-allowed"),
                          rules->retransmission_allowed == PF_YES ? PF_TEXT("true")
                                                                  : PF_TEXT("false"));
  pf_write_text_element(writer, PF_NS_POLICY, PF_TEXT("retention-expiry"), rules->retention_expiry);
  pf_write_text_element(writer, PF_NS_POLICY, PF_TEXT("external-ruleset"), rules->external_ruleset);
  if (rules->note_well.size == 0) return;
  pf_write_start(writer, PF_NS_POLICY, PF_TEXT("note-well"));
  pf_write_attribute(writer, "xml:lang", rules->note_well_lang);
  pf_put_content(pf_write_content(writer), rules->note_well);
  pf_write_end(writer, PF_NS_POLICY, PF_TEXT("note-well"));
}

void pf_write_geopriv(pf_writer *writer, pf_location *location) {
  const pf_list *extensions = &location->place.extensions;
  pf_write_start(writer, PF_NS_GEOPRIV, PF_TEXT("geopriv"));
  pf_write_start(writer, PF_NS_GEOPRIV, PF_TEXT("location-info"));
  pf_write_descriptions(writer, location);
  pf_write_end(writer, PF_NS_GEOPRIV, PF_TEXT("location-info"));
  pf_write_start(writer, PF_NS_GEOPRIV, PF_TEXT("usage-rules"));
  if (location->rules) write_rules(writer, location->rules);
  pf_write_extensions(writer, extensions, PF_IN_USAGE_RULES);
  pf_write_end(writer, PF_NS_GEOPRIV, PF_TEXT("usage-rules"));
  pf_write_text_element(writer, PF_NS_GEOPRIV, PF_TEXT("method"), location->method);
  if (location->provided_by.size > 0) {
    pf_write_start(writer, PF_NS_GEOPRIV, PF_TEXT("provided-by"));
    pf_write_raw(writer, location->provided_by);
    pf_write_end(writer, PF_NS_GEOPRIV, PF_TEXT("provided-by"));
  }
  pf_write_extensions(writer, extensions, PF_IN_GEOPRIV);
  pf_write_end(writer, PF_NS_GEOPRIV, PF_TEXT("geopriv"));
}
