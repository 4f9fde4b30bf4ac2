int before = "text";
//           ^ error: no-conversion
import std;
// ^ unsupported: unsupported
std::vector<int> numbers;
export int size() { return numbers.size(); }
