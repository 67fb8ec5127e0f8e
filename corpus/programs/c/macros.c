// Macros with parameters, whose code has the place of their use.
#define LARGER(a, b) ((a) > (b) ? (a) : (b))
#define BUMP(variable) variable = variable + 1
int highest;
int main(int count, char **words) {
    highest = LARGER(count, words[0][0]);
    BUMP(highest);
    return LARGER(highest,
                  count);
}
