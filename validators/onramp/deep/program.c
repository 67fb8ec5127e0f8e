#include "onramp/deep/program.h"
#include "languages/lexer.h"
#include "onramp/read/executable.h"

enum {
    LONGEST_MADE_NAME = 63,
    PREFIX_BYTES = 3,
};

static bool is_serial_byte(int byte)
{
    return is_digit_byte(byte) || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'f');
}

/* Gives the C name within a symbol. */
static struct dbgcheck_text take_apart(struct dbgcheck_text name, enum onramp_role *role)
{
    struct lexer rest = {
        .text = name.data, .size = min_size(name.size, LONGEST_MADE_NAME), .pos = PREFIX_BYTES};
    *role = ONRAMP_ROLE_PLAIN;
    if (TEXT_STARTS_WITH(name, "_F_")) {
        *role = ONRAMP_ROLE_BODY;
        return text_of(name.data + PREFIX_BYTES, name.size - PREFIX_BYTES);
    }
    bool is_string = TEXT_STARTS_WITH(name, "_Sx");
    if (!is_string && !TEXT_STARTS_WITH(name, "_Mx") && !TEXT_STARTS_WITH(name, "_Ix"))
        return name;
    lexer_skip_while(&rest, is_serial_byte);
    if (is_string && rest.pos == name.size)
        *role = ONRAMP_ROLE_STRING;
    if (is_string || lexer_peek(&rest, 0) != '_')
        return name;
    *role = ONRAMP_ROLE_STATIC;
    rest.pos++;
    return text_of(name.data + rest.pos, min_size(name.size - rest.pos, ONRAMP_UNCUT_BYTES));
}

static void add_symbol(struct onramp_program *program, const struct onramp_row *row,
                       size_t *capacity)
{
    struct onramp_symbol *symbols = memory_grow(program->session, program->symbols,
                                                program->symbol_count, capacity, sizeof *symbols);
    if (!symbols)
        return;
    struct onramp_symbol symbol = {.first = row->first, .name = row->symbol};
    symbol.key = onramp_key_of(row->symbol);
    symbol.c_key = onramp_key_of(take_apart(row->symbol, &symbol.role));
    onramp_note(program->session, &program->roles, symbol.c_key, symbol.role, 0, true);
    program->has_symbols |= row->symbol.data != NULL;
    program->has_role[symbol.role] = true;
    program->symbols = symbols;
    symbols[program->symbol_count++] = symbol;
}

void onramp_read_program(struct session *session, struct onramp_program *program)
{
    *program =
        (struct onramp_program){.session = session, .emitter = onramp_emitter_of(session->input)};
    size_t size = (size_t)onramp_program_size(session);
    if (size > 0) {
        const uint8_t *executable = session->options.executable;
        program->code = text_of(executable + (session->options.executable_size - size), size);
    }
    struct onramp_rows rows = {.input = session->input};
    size_t capacity = 0;
    uint64_t first_line = 0;
    while (!session->failure && onramp_next_row(&rows)) {
        const struct onramp_row *row = &rows.row;
        bool starts = row->first == 0 || row->starts_symbol || row->starts_file;
        if (starts || row->line == first_line)
            add_symbol(program, row, &capacity);
        first_line = starts ? row->line : first_line;
        program->has_c_rows |= row->starts_file && language_of(row->file) == &c_language;
    }
    program->names_archive = rows.named_archive;
    uint64_t total = rows.state.address;
    bool lacks_last_count = program->emitter == ONRAMP_EMITTER_HEX_TOOL && total < size &&
                            !onramp_executable_is_wrapped(session);
    bool has_zeroed_data = program->emitter == ONRAMP_EMITTER_UNKNOWN && total > size;
    program->fits_code = size > 0 && (total == size || lacks_last_count || has_zeroed_data);
}

const struct onramp_symbol *onramp_symbol_at(const struct onramp_program *program, uint64_t address)
{
    const struct onramp_symbol *low = program->symbols;
    for (size_t left = program->symbol_count; left > 1; left -= left / 2)
        low = low[left / 2].first <= address ? low + left / 2 : low;
    return low && low->first == address ? low : NULL;
}

static struct dbgcheck_text code_from(const struct onramp_program *program, uint64_t address)
{
    struct dbgcheck_text code = program->code;
    return address < code.size ? text_of(code.data + address, code.size - (size_t)address)
                               : text_of(NULL, 0);
}

bool onramp_is_prologue(const struct onramp_program *program, uint64_t address)
{
    return TEXT_STARTS_WITH(code_from(program, address),
                            "\x71\x8c\x8c\x04\x79\x8d\x00\x8c\x70\x8d\x8c\x00");
}

bool onramp_is_return(const struct onramp_program *program, uint64_t address)
{
    return TEXT_STARTS_WITH(code_from(program, address), "\x78\x8f\x00\x8c");
}

/* Two words load the target, high half first. The rest push the way back, jump, and pop it. */
bool onramp_is_call(const struct onramp_program *program, uint64_t address, uint64_t *target)
{
    struct dbgcheck_text code = code_from(program, address);
    if (!TEXT_STARTS_WITH(code, "\x7c\x8a") ||
        !TEXT_STARTS_WITH(code_from(program, address + 4), "\x7c\x8a") ||
        !TEXT_STARTS_WITH(code_from(program, address + 8),
                          "\x71\x8c\x8c\x04\x70\x8b\x8f\x08\x79\x8b\x00\x8c"
                          "\x70\x8f\x8e\x8a\x70\x8c\x8c\x04"))
        return false;
    *target = load_le(code.data + 2, 2) << 16 | load_le(code.data + 6, 2);
    return true;
}
