/* A boolean that may be missing. */
#ifndef PF_MODEL_FLAG_H
#define PF_MODEL_FLAG_H

typedef enum { PF_UNSET, PF_NO, PF_YES } pf_flag;

#endif
