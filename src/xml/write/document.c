/* The presence document around the locations, in schema order. */
#include "xml/write/document.h"

#include "xml/escape.h"
#include "xml/parse/input.h"
#include "xml/write/ids.h"
#include "xml/write/location.h"
#include "xml/write/vet.h"

enum {
  DESCRIPTIONS = PF_PART_CONTENT | PF_PART_ALTERNATES | PF_PART_CONFIDENCE | PF_PART_EXTENSIONS
};

static const pf_format FRAGMENT = {"a fragment", "RFC 4119 2.2.1", DESCRIPTIONS};
static const pf_format DOCUMENT = {"PIDF-LO", "RFC 4119 2.2",
                                   DESCRIPTIONS | PF_PART_TIMESTAMP | PF_PART_METHOD |
                                       PF_PART_PROVIDED_BY | PF_PART_RULES};

#define BIT(value) (1U << (value))
#define ANYWHERE (~0U)
#define OWNER_LEVEL                                                                                \
  (BIT(PF_IN_TUPLE) | BIT(PF_IN_DEVICE) | BIT(PF_IN_PERSON) | BIT(PF_IN_RCS_LOCATION))

/* Writes the extensions that stand in one of `places` and are one of `kinds`. */
static void write_kept(pf_writer *writer, const pf_list *extensions, unsigned places,
                       unsigned kinds) {
  PF_EACH (const pf_extension, extension, *extensions)
    if ((places & BIT(extension->within)) && (kinds & BIT(extension->known_as)))
      pf_write_raw(writer, extension->xml);
}

/* The same for `group`, the locations that share one owner. */
static void write_owned(pf_writer *writer, const pf_list *group, unsigned places, unsigned kinds) {
  PF_EACH (const pf_location, location, *group)
    write_kept(writer, &location->place.extensions, places, kinds);
}

static void write_geoprivs(pf_writer *writer, const pf_list *group) {
  PF_EACH (pf_location, location, *group) {
    pf_lose_parts(writer->report, writer->format, location);
    pf_write_geopriv(writer, location);
  }
}

static void write_tuple(pf_writer *writer, const pf_owner *owner, const pf_list *group) {
  pf_write_start(writer, PF_NS_PIDF, PF_TEXT("tuple"));
  pf_write_attribute(writer, "id", owner->id);
  pf_write_start(writer, PF_NS_PIDF, PF_TEXT("status"));
  write_owned(writer, group, BIT(PF_IN_STATUS), BIT(PF_KEPT_BASIC));
  write_geoprivs(writer, group);
  write_owned(writer, group, BIT(PF_IN_STATUS), ~BIT(PF_KEPT_BASIC));
  pf_write_end(writer, PF_NS_PIDF, PF_TEXT("status"));
  pf_write_text_element(writer, PF_NS_DATA_MODEL, PF_TEXT("deviceID"), owner->device_id);
  write_owned(writer, group, OWNER_LEVEL, ~(BIT(PF_KEPT_CONTACT) | BIT(PF_KEPT_NOTE)));
  write_owned(writer, group, OWNER_LEVEL, BIT(PF_KEPT_CONTACT));
  write_owned(writer, group, OWNER_LEVEL, BIT(PF_KEPT_NOTE));
  pf_write_text_element(writer, PF_NS_PIDF, PF_TEXT("timestamp"), owner->timestamp);
  pf_write_end(writer, PF_NS_PIDF, PF_TEXT("tuple"));
}

static void write_device_or_person(pf_writer *writer, const pf_owner *owner, const pf_list *group) {
  const unsigned places = OWNER_LEVEL | BIT(PF_IN_STATUS);
  pf_text name = pf_text_of(pf_owner_names[owner->kind - 1]);
  pf_write_start(writer, PF_NS_DATA_MODEL, name);
  pf_write_attribute(writer, "id", owner->id);
  write_geoprivs(writer, group);
  write_owned(writer, group, places, ~BIT(PF_KEPT_DEVICE_NOTE));
  if (owner->kind == PF_DEVICE) {
    pf_write_start(writer, PF_NS_DATA_MODEL, PF_TEXT("deviceID"));
    if (owner->device_id.size > 0) pf_put_content(pf_write_content(writer), owner->device_id);
    pf_write_end(writer, PF_NS_DATA_MODEL, PF_TEXT("deviceID"));
  }
  write_owned(writer, group, places, BIT(PF_KEPT_DEVICE_NOTE));
  pf_write_text_element(writer, PF_NS_DATA_MODEL, PF_TEXT("timestamp"), owner->timestamp);
  pf_write_end(writer, PF_NS_DATA_MODEL, name);
}

static void write_owners(pf_writer *writer, const pf_list *locations, bool tuples) {
  for (size_t first = 0; first < locations->count;) {
    const pf_owner *owner = &((pf_location *)locations->items[first])->owner;
    pf_list group = {locations->items + first, 1, 1};
    while (first + group.count < locations->count &&
           ((pf_location *)group.items[group.count])->shares_owner)
      group.count++;
    if ((owner->kind == PF_TUPLE) == tuples)
      (tuples ? write_tuple : write_device_or_person)(writer, owner, &group);
    first += group.count;
  }
}

/* What was only kept in an envelope must not turn into a location by moving into presence. */
static void lose_strays(pf_writer *writer, pf_list *extensions) {
  size_t kept = 0;
  PF_EACH (pf_extension, extension, *extensions) {
    if (extension->within == PF_IN_PRESENCE || extension->known_as == PF_KEPT_OTHER)
      extensions->items[kept++] = extension;
    else
      PF_LOSE(writer->report, pf_format_where(writer->format, &extension->where, "xml"),
              "this element of the envelope would change its meaning in presence");
  }
  extensions->count = kept;
}

void pf_write_presence(pf_writer *writer, pf_document *document) {
  writer->format = &DOCUMENT;
  lose_strays(writer, &document->extensions);
  pf_assign_ids(writer->out.arena, document);
  pf_write_start(writer, PF_NS_PIDF, PF_TEXT("presence"));
  pf_write_attribute(writer, "entity",
                     document->entity.size > 0 ? document->entity
                                               : PF_TEXT("pres:anonymous@anonymous.invalid"));
  write_owners(writer, &document->locations, true);
  write_kept(writer, &document->extensions, ANYWHERE, BIT(PF_KEPT_TUPLE));
  write_kept(writer, &document->extensions, ANYWHERE, BIT(PF_KEPT_NOTE));
  write_owners(writer, &document->locations, false);
  write_kept(writer, &document->extensions, ANYWHERE, ~(BIT(PF_KEPT_TUPLE) | BIT(PF_KEPT_NOTE)));
  pf_write_end(writer, PF_NS_PIDF, PF_TEXT("presence"));
}

pf_text pf_xml_write(pf_report *report, pf_document *document, pf_xml_style style) {
  enum { TYPICAL_SIZE = 4096 };
  pf_writer writer = {.out = {.arena = report->arena},
                      .report = report,
                      .format = style.fragment ? &FRAGMENT : &DOCUMENT,
                      .style = style};
  pf_buffer_grow(&writer.out, TYPICAL_SIZE);
  if (style.fragment) {
    pf_location *selected = pf_select_for(report, &FRAGMENT, document);
    if (selected) pf_write_descriptions(&writer, selected);
  } else {
    pf_lose_envelope(report, &DOCUMENT, document);
    pf_put_string(&writer.out, PF_XML_DECLARATION);
    pf_write_presence(&writer, document);
  }
  if (style.indent.size > 0) pf_put_char(&writer.out, '\n');
  return pf_buffer_text(&writer.out);
}
