/* Comments of several lines,
   and blank lines. */
int first(int value) {
    return value + 1; // to the end of the line
}

/* This one holds // and "a quote
   and goes
   on. */
int second(int value) {
    value = value /* within a line */ * 3;


    return first(value);
}

int main(int count, char **words) {
    return second(count) + words[0][0];
}
