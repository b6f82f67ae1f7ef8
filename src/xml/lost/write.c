#include "xml/lost/write.h"

#include "base/number.h"
#include "xml/escape.h"
#include "xml/lost/write_locations.h"
#include "xml/parse/input.h"
#include "xml/write/location.h"

static const pf_format LOST = {"LoST", "RFC 5222 15", 0};

static void start(pf_writer *writer, const char *name) {
  pf_write_start(writer, PF_NS_LOST, pf_text_of(name));
}

static void end(pf_writer *writer, const char *name) {
  pf_write_end(writer, PF_NS_LOST, pf_text_of(name));
}

static void end_with_extensions(pf_writer *writer, const char *name, const pf_list *extensions) {
  pf_write_extensions(writer, extensions, PF_IN_MESSAGE);
  end(writer, name);
}

/* The schema demands a language. BCP 47 has a tag for one that is not known. */
static void write_language(pf_writer *writer, pf_text lang) {
  pf_write_attribute(writer, "xml:lang", lang.size > 0 ? lang : PF_TEXT("und"));
}

static void write_remark(pf_writer *writer, pf_text message, pf_text lang) {
  if (message.size == 0) return;
  pf_write_attribute(writer, "message", message);
  write_language(writer, lang);
}

static pf_text joined(pf_writer *writer, const pf_list *tokens) {
  pf_buffer words = {.arena = writer->out.arena};
  PF_EACH (const pf_token, token, *tokens) {
    if (token_index > 0) pf_put_char(&words, ' ');
    pf_put_text(&words, token->text);
  }
  return pf_buffer_text(&words);
}

/* Boundaries */

static void write_border(pf_writer *writer, const pf_border *border) {
  pf_text side = border->is_hole ? PF_TEXT("interior") : PF_TEXT("exterior");
  pf_write_start(writer, PF_NS_GML, side);
  pf_write_start(writer, PF_NS_GML, PF_TEXT("LinearRing"));
  pf_write_start(writer, PF_NS_GML, PF_TEXT("posList"));
  pf_buffer *out = pf_write_content(writer);
  for (size_t i = 0; i < border->count; i++) {
    if (i > 0) pf_put_char(out, ' ');
    pf_put_number(out, border->lon_lat[2 * i + 1]);
    pf_put_char(out, ' ');
    pf_put_number(out, border->lon_lat[2 * i]);
  }
  pf_write_end(writer, PF_NS_GML, PF_TEXT("posList"));
  pf_write_end(writer, PF_NS_GML, PF_TEXT("LinearRing"));
  pf_write_end(writer, PF_NS_GML, side);
}

/* Each part has an element of its own: by RFC 5222 12.2, shapes within one are not added up. */
static void write_polygons(pf_writer *writer, const pf_list *borders) {
  PF_EACH (const pf_border, border, *borders) {
    if (!border->is_hole) {
      start(writer, "serviceBoundary");
      pf_write_attribute(writer, "profile", PF_TEXT(PF_PROFILE_GEODETIC));
      pf_write_start(writer, PF_NS_GML, PF_TEXT("Polygon"));
      pf_write_attribute(writer, "srsName", PF_TEXT("urn:ogc:def:crs:EPSG::4326"));
    }
    write_border(writer, border);
    const pf_border *next = pf_list_at(borders, border_index + 1);
    if (next && next->is_hole) continue;
    pf_write_end(writer, PF_NS_GML, PF_TEXT("Polygon"));
    end(writer, "serviceBoundary");
  }
}

static void write_boundary(pf_writer *writer, const pf_lost_boundary *boundary) {
  if (boundary->xml.size > 0) {
    pf_write_raw(writer, boundary->xml);
    return;
  }
  write_polygons(writer, &boundary->borders);
  PF_EACH (const pf_civic, address, boundary->addresses) {
    start(writer, "serviceBoundary");
    pf_write_attribute(writer, "profile", PF_TEXT(PF_PROFILE_CIVIC));
    pf_write_civic(writer, address, &(pf_list){0});
    end(writer, "serviceBoundary");
  }
  if (boundary->extensions.count == 0) return;
  start(writer, "serviceBoundary");
  end_with_extensions(writer, "serviceBoundary", &boundary->extensions);
}

/* Mappings */

static void write_mapping(pf_writer *writer, const pf_lost_mapping *mapping) {
  if (mapping->xml.size > 0) {
    pf_write_raw(writer, mapping->xml);
    return;
  }
  start(writer, "mapping");
  pf_write_attribute(writer, "expires", mapping->expires);
  pf_write_attribute(writer, "lastUpdated", mapping->last_updated);
  pf_write_attribute(writer, "source", mapping->source);
  pf_write_attribute(writer, "sourceId", mapping->source_id);
  write_remark(writer, mapping->message, mapping->lang);
  PF_EACH (const pf_lost_name, name, mapping->names) {
    start(writer, "displayName");
    write_language(writer, name->lang);
    pf_put_content(pf_write_content(writer), name->text);
    end(writer, "displayName");
  }
  pf_write_text_element(writer, PF_NS_LOST, PF_TEXT("service"), mapping->service);
  const pf_lost_boundary_reference *reference = mapping->boundary_reference;
  if (mapping->boundary) {
    write_boundary(writer, mapping->boundary);
  } else if (reference) {
    start(writer, "serviceBoundaryReference");
    pf_write_attribute(writer, "source", reference->source);
    pf_write_attribute(writer, "key", reference->key);
    end_with_extensions(writer, "serviceBoundaryReference", &reference->extensions);
  }
  PF_EACH (const pf_token, uri, mapping->uris)
    pf_write_text_element(writer, PF_NS_LOST, PF_TEXT("uri"), uri->text);
  pf_write_text_element(writer, PF_NS_LOST, PF_TEXT("serviceNumber"), mapping->number);
  end_with_extensions(writer, "mapping", &mapping->extensions);
}

/* Validation, with qualified names as RFC 6848 asks. Their prefixes go into the open start tag. */

static void put_field(pf_writer *writer, pf_buffer *names, pf_text field, size_t serial) {
  pf_text uri, name = pf_lost_field_name(field, &uri);
  int known = pf_civic_find(name);
  size_t prefix_at = names->size;
  if (uri.size > 0) {
    pf_put_char(names, 'n');
    pf_put_count(names, serial);
    pf_put_declaration(&writer->out, pf_text_after(pf_buffer_text(names), prefix_at), uri);
  } else if (known >= 0) {
    pf_namespace ns =
        pf_civic_table[known].catype == PF_CATYPE_EXTENSION ? PF_NS_CIVIC_EXT : PF_NS_CIVIC;
    writer->namespaces |= 1U << ns;
    pf_put_text(names, pf_namespace_table[ns].prefix);
  }
  if (names->size > prefix_at) pf_put_char(names, ':');
  pf_put_text(names, name);
}

static void write_validation(pf_writer *writer, const pf_lost_validation *validation) {
  static const char *const verdicts[PF_LOST_VERDICTS] = {"valid", "invalid", "unchecked"};
  start(writer, "locationValidation");
  for (size_t i = 0; i < PF_LOST_VERDICTS; i++) {
    if (validation->fields[i].count == 0) continue;
    pf_buffer names = {.arena = writer->out.arena};
    start(writer, verdicts[i]);
    PF_EACH (const pf_token, field, validation->fields[i]) {
      if (field_index > 0) pf_put_char(&names, ' ');
      put_field(writer, &names, field->text, field_index + 1);
    }
    pf_put_content(pf_write_content(writer), pf_buffer_text(&names));
    end(writer, verdicts[i]);
  }
  end_with_extensions(writer, "locationValidation", &validation->extensions);
}

/* Errors and warnings */

static void write_exception(pf_writer *writer, const pf_lost_exception *exception) {
  if (exception->type == PF_LOST_EXTENSION) {
    pf_write_extensions(writer, &exception->extensions, PF_IN_MESSAGE);
    return;
  }
  const char *name = pf_lost_exception_names[exception->type - 1];
  start(writer, name);
  pf_write_attribute(writer, "unsupportedProfiles", joined(writer, &exception->profiles));
  write_remark(writer, exception->message, exception->lang);
  end_with_extensions(writer, name, &exception->extensions);
}

/* One element holds the warnings of one source, each type once, and extensions last. */
static void write_warnings(pf_writer *writer, const pf_lost_message *message) {
  const pf_token *last = pf_list_at(&message->path, message->path.count - 1);
  pf_text open_source = PF_NO_TEXT;
  unsigned written = 0;
  PF_EACH (const pf_lost_exception, warning, message->exceptions) {
    pf_text source = warning->source.size > 0 || !last ? warning->source : last->text;
    unsigned bit = 1U << warning->type, barriers = bit | 1U << PF_LOST_EXTENSION;
    if (written && ((written & barriers) || !pf_text_equal(source, open_source))) {
      end(writer, "warnings");
      written = 0;
    }
    if (!written) {
      start(writer, "warnings");
      pf_write_attribute(writer, "source", open_source = source);
    }
    written |= bit;
    write_exception(writer, warning);
  }
  if (written) end(writer, "warnings");
}

/* Messages. All have their parts in one order, and each has only some. */

static void write_flag(pf_writer *writer, const char *name, pf_flag flag) {
  if (flag) pf_write_attribute(writer, name, flag == PF_YES ? PF_TEXT("true") : PF_TEXT("false"));
}

static void write_attributes(pf_writer *writer, const pf_lost_message *message) {
  write_flag(writer, "recursive", message->recursive);
  write_flag(writer, "validateLocation", message->validate);
  if (message->delivery)
    pf_write_attribute(writer, "serviceBoundary",
                       pf_text_of(pf_lost_delivery_names[message->delivery - 1]));
  pf_write_attribute(writer, "key", message->key);
  pf_write_attribute(writer, "target", message->target);
  pf_write_attribute(writer, "source", message->source);
  write_remark(writer, message->message, message->lang);
}

static void write_path(pf_writer *writer, const pf_lost_message *message) {
  size_t used = 0;
  if (message->path.count > 0) start(writer, "path");
  PF_EACH (const pf_token, step, message->path) {
    start(writer, "via");
    pf_write_attribute(writer, "source", step->text);
    const pf_lost_via *via = pf_list_at(&message->vias, used);
    if (via && pf_text_equal(via->source, step->text))
      pf_write_extensions(writer, &via->extensions, PF_IN_MESSAGE), used++;
    end(writer, "via");
  }
  if (message->path.count > 0) end(writer, "path");
  for (const pf_lost_via *via; (via = pf_list_at(&message->vias, used)); used++)
    PF_LOSE(writer->report, via->where, "\"%s\" is not on the path, or not in this order",
            pf_show(via->source).text);
}

static void write_content(pf_writer *writer, const pf_lost_message *message) {
  pf_lost_type type = message->type;
  if (message->locations.count > 0) pf_write_lost_locations(writer, &message->locations);
  pf_write_text_element(writer, PF_NS_LOST, PF_TEXT("service"), message->service);
  PF_EACH (const pf_lost_mapping, mapping, message->mappings) write_mapping(writer, mapping);
  if (message->validation) write_validation(writer, message->validation);
  if (message->boundary) write_boundary(writer, message->boundary);
  if (type == PF_LOST_LIST_SERVICES_RESPONSE || type == PF_LOST_LIST_BY_LOCATION_RESPONSE) {
    start(writer, "serviceList");
    pf_put_content(pf_write_content(writer), joined(writer, &message->services));
    end(writer, "serviceList");
  }
  if (type == PF_LOST_ERRORS) {
    PF_EACH (const pf_lost_exception, error, message->exceptions) write_exception(writer, error);
  } else {
    write_warnings(writer, message);
  }
  write_path(writer, message);
  pf_write_extensions(writer, &message->extensions, PF_IN_MESSAGE);
  if (message->location_used.size == 0) return;
  start(writer, "locationUsed");
  pf_write_attribute(writer, "id", message->location_used);
  end(writer, "locationUsed");
}

static pf_writer writer_for(pf_report *report) {
  return (pf_writer){.out = {.arena = report->arena}, .report = report, .format = &LOST};
}

pf_text pf_lost_write(pf_report *report, const pf_lost_message *message, pf_xml_style style) {
  enum { TYPICAL_SIZE = 2048 };
  const char *name = pf_lost_type_names[message->type - 1];
  pf_writer writer = writer_for(report);
  writer.style = style;
  pf_buffer_grow(&writer.out, TYPICAL_SIZE);
  pf_put_string(&writer.out, PF_XML_DECLARATION);
  start(&writer, name);
  write_attributes(&writer, message);
  write_content(&writer, message);
  end(&writer, name);
  if (style.indent.size > 0) pf_put_char(&writer.out, '\n');
  return pf_buffer_text(&writer.out);
}

pf_text pf_lost_write_mapping(pf_report *report, const pf_lost_mapping *mapping) {
  pf_writer writer = writer_for(report);
  write_mapping(&writer, mapping);
  return pf_buffer_text(&writer.out);
}

pf_text pf_lost_write_boundary(pf_report *report, const pf_lost_boundary *boundary) {
  pf_writer writer = writer_for(report);
  write_boundary(&writer, boundary);
  return pf_buffer_text(&writer.out);
}
