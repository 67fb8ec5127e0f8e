int one(void) {
    return 1;
}

int two(void) {
    return one() + one();
}

int main(void) {
    return two();
}
