/* Short names for places and values, for the tables of cases alone. */
#ifndef GENERATORS_COIL_NOTATION_H
#define GENERATORS_COIL_NOTATION_H

#include "generators/coil/cases/cases.h"
#include "generators/coil/program.h"

/* clang-format off */
#define ENTRY(kind, index, member) {COIL_GEN_ENTRY, COIL_##kind, index, COIL_##kind##_##member, 0}
#define COUNT(kind)                {COIL_GEN_ENTRIES, COIL_##kind, 0, -COIL_COUNT_BYTES, 4}
#define ENTRIES(kind, offset)      {COIL_GEN_ENTRIES, COIL_##kind, 0, offset, 4}
#define TABLE_OFFSET(kind)         {COIL_GEN_DIRECTORY, 0, 0, 4 * COIL_##kind, 4}
#define PLAIN(offset)              {COIL_GEN_PLAIN_START, 0, 0, offset, 4}
#define PLAIN_END(offset)          {COIL_GEN_PLAIN_END, 0, 0, offset, 1}
#define STRINGS_SIZE               {COIL_GEN_STRING_DATA, 0, 0, -COIL_COUNT_BYTES, 4}
#define STRING(offset)             {COIL_GEN_STRING_DATA, 0, 0, offset, 1}
#define STRINGS_END(offset)        {COIL_GEN_STRINGS_END, 0, 0, offset, 1}

#define BYTE(offset)               {COIL_GEN_FILE_START, 0, 0, offset, 1}
#define HEADER(field)              {COIL_GEN_FILE_START, 0, 0, COIL_##field, 4}
#define FILE_END(offset)           {COIL_GEN_FILE_END, 0, 0, offset, 1}
#define PART(part, offset, width)  {COIL_GEN_PART, COIL_##part, 0, offset, width}
#define SECTION(index, member)     {COIL_GEN_SECTION, index, 0, COIL_SECTION_##member, 4}
#define SECTION_NAME(index)        {COIL_GEN_SECTION, index, 0, COIL_SECTION_NAME, 2}
#define LAST_MATCH                {COIL_GEN_LAST_MATCH, 0, 0, 0, 2}
#define STREAM_END(offset)         {COIL_GEN_STREAM_END, 0, 0, offset, 1}

#define IS(number)                 {.base = COIL_GEN_ZERO, .plus = (number)}
#define NONE                       IS(COIL_NONE)
#define PLUS(number)               {.base = COIL_GEN_OLD_VALUE, .plus = (number)}
#define VALUE_AT(place, plus)      {COIL_GEN_VALUE_AT, plus, place}
#define POSITION(place)            {COIL_GEN_POSITION_OF, 0, place}
#define INDEX(kind, index)         {COIL_GEN_FIXTURE_INDEX, index, {.which = COIL_##kind}}
#define CODE(offset)               {.base = COIL_GEN_FIXTURE_CODE, .plus = (offset)}
#define CODE_END(offset)           {.base = COIL_GEN_CODE_SIZE, .plus = (offset)}
/* clang-format on */

#endif
