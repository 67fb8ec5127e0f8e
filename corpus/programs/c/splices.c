// Lines that a backslash joins: in a macro, a string and a statement.
#define LIMIT \
    100
const char *greeting(void) {
    return "one \
two";
}
int clamp(int value) {
    if (value > \
        LIMIT)
        return LIMIT;
    return value;
}
int main(int count, char **words) {
    return clamp(count) + greeting()[count] + words[0][0];
}
