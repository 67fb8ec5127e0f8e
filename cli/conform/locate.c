/* No path is compiled in: an installed prefix can be moved, and never uses its builder's files. */
#include "cli/conform/locate.h"

#include "cli/support/path.h"

#include <limits.h>
#include <unistd.h>

#define INSTALLED_CORPUS "../share/dbgcheck/corpus"

/* Beside the program in a build tree, and never installed. Each line is a place to try. */
#define POINTER_NAME "corpus-path.txt"

/* Takes over folder. */
static char *if_it_has_a_manifest(char *folder)
{
    char *manifest = string_format("%s/" MANIFEST_NAME, folder);
    char *found = access(manifest, F_OK) == 0 ? path_resolve(folder) : NULL;
    free(manifest);
    free(folder);
    return found;
}

static char *in_corpus(const char *program_folder, const char *corpus, const char *format)
{
    return if_it_has_a_manifest(
        string_format("%s/%s/%s", corpus[0] == '/' ? "" : program_folder, corpus, format));
}

static char *through_pointer(const char *program_folder, const char *format)
{
    char *path = string_format("%s/" POINTER_NAME, program_folder);
    FILE *pointer = fopen(path, "r");
    free(path);
    if (!pointer)
        return NULL;
    char *found = NULL;
    char line[PATH_MAX];
    while (!found && fgets(line, sizeof line, pointer)) {
        line[strcspn(line, "\n")] = '\0';
        found = in_corpus(program_folder, line, format);
    }
    fclose(pointer);
    return found;
}

static char *beside_program(const char *format)
{
    char *folder = path_resolve("/proc/self/exe");
    *strrchr(folder, '/') = '\0';
    char *found = through_pointer(folder, format);
    if (!found)
        found = in_corpus(folder, INSTALLED_CORPUS, format);
    if (!found)
        complain("found no %s cases in %s/" INSTALLED_CORPUS
                 "; say where the corpus is with --corpus",
                 format, folder);
    free(folder);
    return found;
}

char *locate_cases(const char *given, const char *format)
{
    if (!given)
        return beside_program(format);
    char *found = if_it_has_a_manifest(string_format("%s/%s", given, format));
    if (!found)
        found = if_it_has_a_manifest(string_copy(given));
    if (!found)
        complain("--corpus: found neither %s/%s/" MANIFEST_NAME " nor %s/" MANIFEST_NAME, given,
                 format, given);
    return found;
}
