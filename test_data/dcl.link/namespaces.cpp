// flags: -pedantic-errors
namespace first { extern "C" int open_port(int); extern "C" int count; extern "C" void stop() {} }
namespace same { extern "C" int open_port(int); extern "C" int count; extern "C" void stop(); }
namespace other {
extern "C" int open_port(long);
//             ^ error: conflicting-declaration
extern "C" int count();
//             ^ error: conflicting-declaration
extern "C" void stop() {}
//              ^ error: conflicting-declaration
}
