int main(void) {
    int total = 4;
    total = 1 + total/* the sum
    so far */
        + 2;
    return total;
}
