// The first of two units.
int scaled(int value);
int main(int count, char **words) {
    int result = scaled(count);
    return result + words[0][0];
}
