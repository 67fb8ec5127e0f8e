/* No path is compiled in: an installed prefix can be moved, and never uses its builder's files. */
#include "cli/suite/locate.h"

#include "cli/support/path.h"
#include "cli/support/platform.h"

#include <limits.h>
#include <unistd.h>

#define INSTALLED_CORPUS "../share/dbgcheck/corpus"

/* Beside the program in a build tree, and never installed. Each line is a place to try. */
#define POINTER_NAME "corpus-path.txt"

/* Takes over folder. */
static char *if_it_holds(char *folder, const char *mark)
{
    char *path = string_format("%s/%s", folder, mark);
    char *found = access(path, F_OK) == 0 ? path_resolve(folder) : NULL;
    free(path);
    free(folder);
    return found;
}

static char *in_corpus(const char *program_folder, const char *corpus, const char *part,
                       const char *mark)
{
    return if_it_holds(
        string_format("%s/%s/%s", corpus[0] == '/' ? "" : program_folder, corpus, part), mark);
}

static char *through_pointer(const char *program_folder, const char *part, const char *mark)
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
        found = in_corpus(program_folder, line, part, mark);
    }
    fclose(pointer);
    return found;
}

static char *beside_program(const char *part, const char *mark)
{
    char *folder = platform_program_path();
    if (!folder) {
        complain("cannot tell where this program is; say where the corpus is with --corpus");
        return NULL;
    }
    *strrchr(folder, '/') = '\0';
    char *found = through_pointer(folder, part, mark);
    if (!found)
        found = in_corpus(folder, INSTALLED_CORPUS, part, mark);
    if (!found)
        complain("found no %s cases in %s/" INSTALLED_CORPUS
                 "; say where the corpus is with --corpus",
                 part, folder);
    free(folder);
    return found;
}

char *locate_in_corpus(const char *given, const char *part, const char *mark)
{
    if (!given)
        return beside_program(part, mark);
    char *found = if_it_holds(string_format("%s/%s", given, part), mark);
    if (!found)
        found = if_it_holds(string_copy(given), mark);
    if (!found)
        complain("--corpus: found neither %s/%s/%s nor %s/%s", given, part, mark, given, mark);
    return found;
}
