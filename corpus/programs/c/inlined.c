// Calls that an optimiser inlines.
int seen;
static int square(int value) {
    seen = seen + 1;
    return value * value;
}
static int distance(int x, int y) {
    int across = square(x);
    return across + square(y);
}
int main(int count, char **words) {
    int result = distance(count, words[0][0]);
    if (result > 1000)
        result = square(result);
    return result;
}
