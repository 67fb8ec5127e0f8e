// Expressions and calls that run over several lines.
struct pair {
    int left;
    int right;
};
struct pair shared;
int combine(int first, int second, int third) {
    int bits = (first << 2) | (second & 7) |
               (third ^ first);
    return first > second
        ? bits
        : -third;
}
int main(int count, char **words) {
    struct pair *pair = &shared;
    pair->left = count *
        count;
    shared.right = combine(pair->left,
                           words[0][0],
                           sizeof(struct pair));
    count = count && pair->right
        || !pair->left;
    return count
        ;
}
