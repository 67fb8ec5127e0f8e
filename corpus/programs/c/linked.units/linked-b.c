// The second of two units.
int factor = 3;
int scaled(int value) {
    factor = factor + 1;
    return value * factor;
}
