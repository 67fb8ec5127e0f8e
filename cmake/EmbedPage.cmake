# usage: cmake -DFOLDER=cli/inspect/page -DOUTPUT=FILE.c -P EmbedPage.cmake
#
# Puts the style and the script into the page, with their hashes in its security policy, and writes
# what comes before and after the data as two C strings.
cmake_minimum_required(VERSION 3.21)

# The SHA-256 of text in base 64.
function(hash_of text result)
  set(alphabet ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/)
  string(SHA256 hex "${text}")
  set(digits "")
  # Three hex digits make two of base 64.
  foreach(at RANGE 0 63 3)
    string(SUBSTRING "${hex}00" ${at} 3 part)
    foreach(shift 6 0)
      math(EXPR value "(0x${part} >> ${shift}) & 63")
      string(SUBSTRING ${alphabet} ${value} 1 digit)
      string(APPEND digits ${digit})
    endforeach()
  endforeach()
  string(SUBSTRING ${digits} 0 43 digits)
  set(${result} "sha256-${digits}=" PARENT_SCOPE)
endfunction()

function(c_string name text result)
  string(HEX "${text}" hex)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  set(${result} "const unsigned char ${name}[] = {${bytes}0};\n" PARENT_SCOPE)
endfunction()

file(READ ${FOLDER}/page.html page)
file(READ ${FOLDER}/page.css style)
set(script "")
foreach(name model.js list.js panes.js page.js)
  file(READ ${FOLDER}/${name} part)
  string(APPEND script "${part}")
endforeach()
hash_of("${style}" style_hash)
hash_of("${script}" script_hash)
string(REPLACE "@STYLE_HASH@" ${style_hash} page "${page}")
string(REPLACE "@SCRIPT_HASH@" ${script_hash} page "${page}")
string(REPLACE "@STYLE@" "${style}" page "${page}")
string(REPLACE "@SCRIPT@" "${script}" page "${page}")

string(FIND "${page}" "@DATA@" at)
string(SUBSTRING "${page}" 0 ${at} before)
math(EXPR at "${at} + 6")
string(SUBSTRING "${page}" ${at} -1 after)
c_string(page_before_data "${before}" before)
c_string(page_after_data "${after}" after)
file(WRITE ${OUTPUT} "${before}${after}")
