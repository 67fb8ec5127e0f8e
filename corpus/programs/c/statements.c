// Each kind of statement.
int total;
int classify(int value) {
    switch (value) {
    case 0:
        return 10;
    case 1:
        total = total + 1;
        break;
    default:
        total = value;
    }
    return total;
}
int main(int count, char **words) {
    int i;
    for (i = 0; i < count; i = i + 1) {
        if (words[i][0] == '-') {
            continue;
        } else {
            total = total + classify(i);
        }
    }
    while (total > 100) {
        total = total / 3;
    }
    do {
        total = total - count;
    } while (total > 50);
again:
    total = total + count;
    if (total < 7)
        goto again;
    return total;
}
