static inline int limited(int value)
{
    return value > 100 ? 100 : value;
}
