void merged(int, int);
void merged(int, int = 2);
void merged(int = 1, int);
namespace a { extern "C" void shared(int = 1); }
namespace b { extern "C" void shared(int = 1); }
using a::shared;
using b::shared;
void call() {
    merged();
    shared(1);
    shared();
//  ^ warning: rival-default-arguments
}
