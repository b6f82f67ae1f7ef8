/* The kept elements whose place among their siblings the schemas fix. */
#ifndef PF_XML_VET_H
#define PF_XML_VET_H

/* Values of pf_extension.known_as */
enum {
  PF_KEPT_OTHER,
  PF_KEPT_KNOWN, /* any other name that the reader may act on */
  PF_KEPT_TUPLE,
  PF_KEPT_BASIC,
  PF_KEPT_CONTACT,
  PF_KEPT_NOTE,
  PF_KEPT_DEVICE_NOTE
};

#endif
