"""Random PIR programs with the rows that a faultless compiler gives them, and their packfiles."""
import struct

# Opcodes are indexes into this list of core ops.
PLAIN, SET_ARGS, GET_PARAMS, SET_RETURNS, GET_RESULTS = range(5)
CORE_OPS = [1, 32, 33, 34, 35]
CALL = [SET_ARGS, PLAIN, GET_RESULTS, PLAIN]
RETURN = [SET_RETURNS, PLAIN]

# Each is its lines, and the ops of each line that has some.
STATEMENTS = [
    (["    inc n"], {0: [PLAIN]}),
    (["$S0 = \"# \\\" <<'X'\"  # it's (not) a call"], {0: [PLAIN]}),
    (["again: dec n"], {0: [PLAIN]}),
    (["\tn = f(n, 'a')"], {0: CALL}),
    (["    $P0.'m'()"], {0: CALL}),
    (["    set_args '0', n"], {0: [SET_ARGS]}),
    (["    .yield (n)"], {0: RETURN}),
    (["    $S0 = <<'END'", "=pod", "", "  inc n", "END"], {4: [PLAIN]}),
    (['    f(<<"END", 1)', ".end", "END"], {0: CALL}),
    (["    .begin_call", "    .set_arg n", "    .call $P0", "    .end_call"], {0: CALL}),
    (["    .when(n, {", "        f(n)", "        inc n", "    })"], {0: [PLAIN, *CALL]}),
]
FILLERS = [[""], ["  # caf\xe9"], ["  next:"], ["    .local int n"], ["    .annotate 'line', 4"],
           ["=head1 say", "    say 1", "=cut"], ["=cut"], ["    if 0 goto next"],
           [".macro when(test, code)", "    unless .test goto .$out", "    .code", ".endm"]]


class Program:
    """lines is the source, and subs has a list of [op, line] for each subroutine."""

    def __init__(self, random, sub_count):
        self.lines = []
        self.subs = []
        for number in range(sub_count):
            self.subs.append([])
            self.add([f".sub s{number}", "    .param int n"], {0: [GET_PARAMS]})
            for _ in range(random.randint(3, 9)):
                if random.random() < 0.5:
                    self.add(random.choice(FILLERS), {})
                self.add(*random.choice(STATEMENTS))
            self.add([random.choice(["    .return (n)", "  done:", "    say n"]), ".end", ""],
                     {0: RETURN})
        self.rows = [row for sub in self.subs for row in sub]

    def add(self, lines, ops):
        self.subs[-1] += [[op, len(self.lines) + 1 + at] for at in ops for op in ops[at]]
        self.lines += lines

    def source(self, line_end="\n"):
        return line_end.join(self.lines).encode("latin-1")

    def packfile(self, width=8, order="<", name=b"BYTECODE_a.pir"):
        """Of version 13.1, with one mapping, to a.pir."""
        def words(*values):
            return struct.pack(f"{order}{len(values)}{'q' if width == 8 else 'i'}", *values)

        def pad(data, size):
            return data + bytes(-len(data) % size)

        def buffer(data):
            return words(len(data)) + pad(data, width)

        def segment(data, rest):
            body = pad(words(0, 0, len(data), *data) + rest + bytes(width), 16)[:-width]
            return words(len(body) // width + 1) + body

        code = []
        pmcs = [words(4, 21, 0)]
        for sub in self.subs:
            start = len(code)
            code += [word for op, _ in sub for word in ([op] if op == PLAIN else [op, 0])]
            pmcs.append(words(4, 12, start, len(code)))
        op_map = words(0, 0, len(CORE_OPS), 1) + pad(b"core_ops\0", width) + words(
            13, 1, len(CORE_OPS), *(word for pair in enumerate(CORE_OPS) for word in pair))
        constants = words(0, 1, len(pmcs), 0) + buffer(b"a.pir") + b"".join(map(buffer, pmcs))
        constants += words(0)  # No tags.
        segments = [(3, name, segment(code, op_map)),
                    (2, b"CONSTANT_a.pir", segment([], constants)),
                    (4, name + b"_DB", segment([line for _, line in self.rows] + [0],
                                               words(1, 0, 0)))]
        head = pad(b"\xfePBC\r\n\x1a\n" + bytes([width, order == ">", 0, 8, 2, 0, 13, 1, 0, 0]),
                   16) + words(1, 0, 0, 0)

        def directory(size):
            entries = b""
            at = (len(head) + size) // width
            for kind, title, data in segments:
                entries += words(kind, 0) + buffer(title) + words(at, len(data) // width)
                at += len(data) // width
            return pad(words(at - len(head) // width, 0, 0, 0, len(segments)) + entries, 16)

        return head + directory(len(directory(0))) + b"".join(data for _, _, data in segments)
