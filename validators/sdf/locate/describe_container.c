/* What lies around the SDF data: in brief, or the ELF file's headers and sections. */
#include "sdf/locate/describe.h"
#include "sdf/read/elf_file.h"

/* The pieces of an ELF file: these, then the contents of each section. */
enum {
    FILE_HEADER,
    SEGMENT_HEADERS,
    SECTION_HEADERS,
    FIRST_SECTION,

    LONGEST_NAME = 256,
};

/* The order of a program header's members depends on the class. */
struct elf_member {
    const char *key;
    enum dbgcheck_node_kind kind;
    uint8_t offsets[2];
    uint8_t widths[2];
};

#define MEMBER(type, member, shown_as)                                                        \
    {                                                                                         \
        .key = #member, .kind = DBGCHECK_NODE_##shown_as,                                     \
        .offsets = {offsetof(Elf32_##type, member), offsetof(Elf64_##type, member)},          \
        .widths = {sizeof(((Elf32_##type *)0)->member), sizeof(((Elf64_##type *)0)->member)}, \
    }

static const struct elf_member file_members[] = {
    MEMBER(Ehdr, e_ident, BYTES),      MEMBER(Ehdr, e_type, UNSIGNED),
    MEMBER(Ehdr, e_machine, UNSIGNED), MEMBER(Ehdr, e_version, UNSIGNED),
    MEMBER(Ehdr, e_entry, ADDRESS),    MEMBER(Ehdr, e_phoff, UNSIGNED),
    MEMBER(Ehdr, e_shoff, UNSIGNED),   MEMBER(Ehdr, e_flags, ADDRESS),
    MEMBER(Ehdr, e_ehsize, UNSIGNED),  MEMBER(Ehdr, e_phentsize, UNSIGNED),
    MEMBER(Ehdr, e_phnum, UNSIGNED),   MEMBER(Ehdr, e_shentsize, UNSIGNED),
    MEMBER(Ehdr, e_shnum, UNSIGNED),   MEMBER(Ehdr, e_shstrndx, UNSIGNED),
};

static const struct elf_member segment_members[] = {
    MEMBER(Phdr, p_type, ADDRESS),    MEMBER(Phdr, p_flags, ADDRESS),
    MEMBER(Phdr, p_offset, UNSIGNED), MEMBER(Phdr, p_vaddr, ADDRESS),
    MEMBER(Phdr, p_paddr, ADDRESS),   MEMBER(Phdr, p_filesz, UNSIGNED),
    MEMBER(Phdr, p_memsz, UNSIGNED),  MEMBER(Phdr, p_align, UNSIGNED),
};

static const struct elf_member section_members[] = {
    MEMBER(Shdr, sh_name, UNSIGNED),      MEMBER(Shdr, sh_type, UNSIGNED),
    MEMBER(Shdr, sh_flags, ADDRESS),      MEMBER(Shdr, sh_addr, ADDRESS),
    MEMBER(Shdr, sh_offset, UNSIGNED),    MEMBER(Shdr, sh_size, UNSIGNED),
    MEMBER(Shdr, sh_link, UNSIGNED),      MEMBER(Shdr, sh_info, UNSIGNED),
    MEMBER(Shdr, sh_addralign, UNSIGNED), MEMBER(Shdr, sh_entsize, UNSIGNED),
};

static void describe_name(const struct sdf_elf *elf, size_t section, struct tree *tree)
{
    struct dbgcheck_text name = sdf_elf_section_name(elf, section);
    if (name.data)
        name.size = strnlen((const char *)name.data, min_size(name.size, LONGEST_NAME));
    tree_text(tree, "name", name);
}

static void describe_members(const struct sdf_elf *elf, size_t base,
                             const struct elf_member *members, size_t count, struct tree *tree)
{
    struct tree_piece order[COUNT_OF(file_members)];
    for (size_t i = 0; i < count; i++)
        order[i] = (struct tree_piece){members[i].offsets[elf->is_64], i};
    tree_sort(tree, order, count);
    struct cursor cur = cursor_from(&elf->file, base);
    for (size_t i = 0; i < count; i++) {
        const struct elf_member *member = &members[order[i].id];
        tree_read_members(
            tree, &cur,
            &(struct tree_member){member->key, member->widths[elf->is_64], member->kind}, 1);
        if (member == section_members)
            describe_name(elf, (base - elf->sections.offset) / elf->sections.entry_size, tree);
    }
}

static void describe_headers(const struct sdf_elf *elf, bool of_sections, struct tree *tree)
{
    const struct sdf_elf_table *table = of_sections ? &elf->sections : &elf->segments;
    tree_array(tree, of_sections ? "sections" : "segments");
    for (size_t i = 0; i < table->count && !tree->stopped; i++) {
        size_t base = sdf_elf_entry(table, i);
        tree_seek(tree, base);
        tree_object(tree, NULL);
        if (of_sections)
            describe_members(elf, base, section_members, COUNT_OF(section_members), tree);
        else
            describe_members(elf, base, segment_members, COUNT_OF(segment_members), tree);
        tree_end(tree);
    }
    tree_end(tree);
}

static void describe_contents(struct sdf_elf *elf, size_t section, struct tree *tree)
{
    size_t base = sdf_elf_entry(&elf->sections, section);
    tree_array(tree, "contents");
    tree_index(tree, section);
    tree_bytes(tree, NULL, (size_t)ELF_FIELD(elf, base, Shdr, sh_size).value);
    describe_name(elf, section, tree);
    tree_end(tree);
}

static size_t list_pieces(struct sdf_elf *elf, size_t sdf_section, struct tree_piece *pieces)
{
    size_t count = 0;
    pieces[count++] = (struct tree_piece){0, FILE_HEADER};
    if (elf->segments.count > 0)
        pieces[count++] = (struct tree_piece){elf->segments.offset, SEGMENT_HEADERS};
    if (elf->sections.count > 0)
        pieces[count++] = (struct tree_piece){elf->sections.offset, SECTION_HEADERS};
    for (size_t i = 1; i < elf->sections.count; i++) {
        uint64_t type = ELF_FIELD(elf, sdf_elf_entry(&elf->sections, i), Shdr, sh_type).value;
        struct span bytes;
        if ((i == sdf_section || (type != SHT_NOBITS && type != SHT_NULL)) &&
            sdf_elf_section_bytes(elf, i, &bytes) && bytes.length > 0)
            pieces[count++] = (struct tree_piece){bytes.offset, FIRST_SECTION + i};
    }
    return count;
}

static void describe_elf(struct session *session, struct tree *tree)
{
    const struct sdf_model *model = session->model;
    struct sdf_elf elf;
    if (sdf_elf_open(&elf, session->input))
        sdf_elf_read_segments(&elf);
    size_t sdf_section = model->data.length < session->input.size ? elf.sdf_section : SHN_UNDEF;
    struct tree_piece *pieces =
        memory_new(session, FIRST_SECTION + elf.sections.count, sizeof *pieces);
    size_t count = pieces ? list_pieces(&elf, sdf_section, pieces) : 0;
    tree_sort(tree, pieces, count);
    for (size_t i = 0; i < count && !tree->stopped; i++) {
        size_t id = pieces[i].id;
        tree_seek(tree, pieces[i].offset);
        if (id == FIRST_SECTION + sdf_section) {
            sdf_describe_data(session, tree);
            continue;
        }
        tree_object(tree, "elf");
        if (id == FILE_HEADER)
            describe_members(&elf, 0, file_members, COUNT_OF(file_members), tree);
        else if (id < FIRST_SECTION)
            describe_headers(&elf, id == SECTION_HEADERS, tree);
        else
            describe_contents(&elf, id - FIRST_SECTION, tree);
        tree_end(tree);
    }
    memory_free(session, pieces);
}

static void describe_in_brief(const struct sdf_model *model, struct tree *tree)
{
    tree_object(tree, "container");
    tree_string(tree, "kind", !model->elf_bits ? "raw" : model->elf_bits == 32 ? "elf32" : "elf64");
    tree_uint(tree, "offset", model->data.offset);
    tree_uint(tree, "size", model->data.length);
    if (model->elf_bits)
        tree_address(tree, "address", model->load_address);
    tree_end(tree);
}

void sdf_describe(struct session *session, struct tree *tree)
{
    const struct sdf_model *model = session->model;
    if (tree->detailed) {
        (sdf_is_elf(session->input) ? describe_elf : sdf_describe_data)(session, tree);
    } else if (model->has_header) {
        describe_in_brief(model, tree);
        sdf_describe_data(session, tree);
    }
}
