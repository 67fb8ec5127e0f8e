int main(void) {
    int total = 4;
    return total;
}
