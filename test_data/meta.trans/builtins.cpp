enum Small : char {};
static_assert(__is_same(__underlying_type(Small), char) && __is_same(__make_unsigned(const Small), const unsigned char));
static_assert(__is_same(__make_signed(unsigned long long), long long) && __is_same(__decay(const int (&)[2]), const int *));
static_assert(__is_same(__add_lvalue_reference(void), void) && __is_same(__add_pointer(int &), int *));
static_assert(__is_same(__remove_cvref(const int &&), int) && __is_same(__remove_const(const int[2]), int[2]));
__make_signed(bool) flag;
//^ error: trait-operand
