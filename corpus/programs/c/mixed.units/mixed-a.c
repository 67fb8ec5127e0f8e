// C that is linked with assembly and with object code.
int in_assembly(int value);
int in_object_code(void);
int main(void) {
    int result = in_assembly(2);
    return result + in_object_code();
}
