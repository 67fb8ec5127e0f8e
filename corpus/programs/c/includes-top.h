// Included at the top.
#ifndef INCLUDES_TOP_H
#define INCLUDES_TOP_H
int twice(int value) {
    return value + value;
}
#endif
