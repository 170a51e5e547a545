#include <matdl/matdl.h>

#include <iostream>

int main() {
    const auto bowl = [](matdl::ConstSpan x, matdl::Span gradient) {
        gradient[0] = 2 * (x[0] - 3);
        gradient[1] = 20 * (x[1] + 1);
        return (x[0] - 3) * (x[0] - 3) + 10 * (x[1] + 1) * (x[1] + 1);
    };
    matdl::Vector x{0, 0};
    const matdl::Summary summary = matdl::minimise(bowl, x, {.method = matdl::parseMethod("best")});
    std::cout << summary.message << " x = " << x[0] << ", " << x[1] << '\n';
    return summary.converged() ? 0 : 1;
}
