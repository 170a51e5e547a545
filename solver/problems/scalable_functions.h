#pragma once

#include "solver/support/numbers.h"

#include <cmath>

// The scalable built-in functions, each in the form that analyticObjective() takes. Their formulas are in
// scalable_problems.cpp, with subscripts from 1.
namespace matdl::scalable {

template <std::size_t Stride>
constexpr auto rosenbrock = [](ConstSpan x, auto g) {
    double f = 0;
    for (std::size_t i = 0; i + 1 < x.size(); i += Stride) {
        const double valley = x[i + 1] - square(x[i]);
        f += 100 * square(valley) + square(1 - x[i]);
        g.add(i, -400 * valley * x[i] - 2 * (1 - x[i]));
        g.add(i + 1, 200 * valley);
    }
    return f;
};

constexpr auto powell = [](ConstSpan x, auto g) {
    double f = 0;
    for (std::size_t i = 0; i < x.size(); i += 4) {
        const double a = x[i] + 10 * x[i + 1];
        const double b = x[i + 2] - x[i + 3];
        const double c = x[i + 1] - 2 * x[i + 2];
        const double d = x[i] - x[i + 3];
        f += a * a + 5 * b * b + square(c * c) + 10 * square(d * d);
        g.add(i, 2 * a + 40 * cube(d));
        g.add(i + 1, 20 * a + 4 * cube(c));
        g.add(i + 2, 10 * b - 8 * cube(c));
        g.add(i + 3, -10 * b - 40 * cube(d));
    }
    return f;
};

constexpr auto wood = [](ConstSpan x, auto g) {
    double f = 0;
    for (std::size_t i = 0; i < x.size(); i += 4) {
        const double first = x[i + 1] - square(x[i]);
        const double second = x[i + 3] - square(x[i + 2]);
        const double sum = x[i + 1] + x[i + 3] - 2;
        const double gap = x[i + 1] - x[i + 3];
        f += 100 * square(first) + square(1 - x[i]) + 90 * square(second) + square(1 - x[i + 2]) + 10 * square(sum) +
             square(gap) / 10;
        g.add(i, -400 * first * x[i] - 2 * (1 - x[i]));
        g.add(i + 1, 200 * first + 20 * sum + gap / 5);
        g.add(i + 2, -360 * second * x[i + 2] - 2 * (1 - x[i + 2]));
        g.add(i + 3, 180 * second + 20 * sum - gap / 5);
    }
    return f;
};

/// Keeps each sine and 1 − cos between its two passes.
struct Trigonometric {
    std::vector<Point> waves;

    double operator()(ConstSpan x, auto g) {
        double total = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            const double half = std::sin(x[i] / 2);
            waves[i] = {2 * half * std::cos(x[i] / 2), 2 * half * half};
            total += waves[i].y;
        }
        double f = 0;
        double residuals = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            const auto [sine, versine] = waves[i];
            const double r = total + real(i + 1) * versine - sine;
            f += r * r;
            residuals += r;
            g.add(i, 2 * r * (real(i + 1) * sine - (1 - versine)));
        }
        for (std::size_t i = 0; i < x.size(); ++i)
            g.add(i, 2 * residuals * waves[i].x);
        return f;
    }
};

constexpr auto arwhead = [](ConstSpan x, auto g) {
    double f = 0;
    double head = 0;
    for (std::size_t i = 0; i + 1 < x.size(); ++i) {
        const double r = square(x[i]) + square(x.back());
        f += r * r - 4 * x[i] + 3;
        g.add(i, 4 * r * x[i] - 4);
        head += r;
    }
    g.add(x.size() - 1, 4 * head * x.back());
    return f;
};

/// `Power` is that of i/n in the first and last sums.
template <int Power>
struct Dixmaan {
    double beta;
    double gamma; ///< also δ

    double operator()(ConstSpan x, auto g) const {
        const std::size_t n = x.size();
        const std::size_t m = n / 3;
        const auto weight = [&](std::size_t i) {
            return Power == 0 ? 1 : Power == 1 ? real(i + 1) / real(n) : square(real(i + 1) / real(n));
        };
        double f = 1;
        for (std::size_t i = 0; i < n; ++i) {
            f += weight(i) * square(x[i]);
            g.add(i, 2 * weight(i) * x[i]);
        }
        for (std::size_t i = 0; beta != 0 && i + 1 < n; ++i) {
            const double next = x[i + 1] + square(x[i + 1]);
            f += beta * square(x[i] * next);
            g.add(i, 2 * beta * x[i] * square(next));
            g.add(i + 1, 2 * beta * square(x[i]) * next * (1 + 2 * x[i + 1]));
        }
        for (std::size_t i = 0; i < 2 * m; ++i) {
            f += gamma * square(x[i] * square(x[i + m]));
            g.add(i, 2 * gamma * x[i] * square(square(x[i + m])));
            g.add(i + m, 4 * gamma * square(x[i]) * cube(x[i + m]));
        }
        for (std::size_t i = 0; i < m; ++i) {
            f += gamma * weight(i) * x[i] * x[i + 2 * m];
            g.add(i, gamma * weight(i) * x[i + 2 * m]);
            g.add(i + 2 * m, gamma * weight(i) * x[i]);
        }
        return f;
    }
};

constexpr auto dqrtic = [](ConstSpan x, auto g) {
    double f = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        const double r = x[i] - real(i + 1);
        f += square(r * r);
        g.add(i, 4 * cube(r));
    }
    return f;
};

constexpr auto tridia = [](ConstSpan x, auto g) {
    double f = square(x[0] - 1);
    g.add(0, 2 * (x[0] - 1));
    for (std::size_t i = 1; i < x.size(); ++i) {
        const double r = 2 * x[i] - x[i - 1];
        f += real(i + 1) * r * r;
        g.add(i - 1, -2 * real(i + 1) * r);
        g.add(i, 4 * real(i + 1) * r);
    }
    return f;
};

constexpr auto liarwhd = [](ConstSpan x, auto g) {
    double f = 0;
    double head = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        const double r = square(x[i]) - x[0];
        f += 4 * r * r + square(x[i] - 1);
        g.add(i, 16 * r * x[i] + 2 * (x[i] - 1));
        head += r;
    }
    g.add(0, -8 * head);
    return f;
};

constexpr auto nondia = [](ConstSpan x, auto g) {
    double f = square(x[0] - 1);
    double head = 0;
    for (std::size_t i = 0; i + 1 < x.size(); ++i) {
        const double r = x[0] - square(x[i]);
        f += 100 * r * r;
        g.add(i, -400 * r * x[i]);
        head += r;
    }
    g.add(0, 2 * (x[0] - 1) + 200 * head);
    return f;
};

constexpr auto nondquar = [](ConstSpan x, auto g) {
    const std::size_t last = x.size() - 1;
    double f = 0;
    double tail = 0;
    for (std::size_t i = 0; i + 1 < last; ++i) {
        const double r = x[i] + x[i + 1] + x[last];
        f += square(r * r);
        g.add(i, 4 * cube(r));
        g.add(i + 1, 4 * cube(r));
        tail += 4 * cube(r);
    }
    g.add(last, tail);
    for (const std::size_t i : {std::size_t{0}, last - 1}) {
        f += square(x[i] - x[i + 1]);
        g.add(i, 2 * (x[i] - x[i + 1]));
        g.add(i + 1, -2 * (x[i] - x[i + 1]));
    }
    return f;
};

constexpr auto tquartic = [](ConstSpan x, auto g) {
    double f = square(x[0] - 1);
    double head = 0;
    for (std::size_t i = 1; i < x.size(); ++i) {
        const double r = square(x[0]) - square(x[i]);
        f += r * r;
        g.add(i, -4 * r * x[i]);
        head += r;
    }
    g.add(0, 2 * (x[0] - 1) + 4 * head * x[0]);
    return f;
};

constexpr auto dixon3dq = [](ConstSpan x, auto g) {
    g.add(0, 2 * (x[0] - 1));
    g.add(x.size() - 1, 2 * (x.back() - 1));
    double f = square(x[0] - 1) + square(x.back() - 1);
    for (std::size_t i = 1; i + 1 < x.size(); ++i) {
        const double r = x[i] - x[i + 1];
        f += r * r;
        g.add(i, 2 * r);
        g.add(i + 1, -2 * r);
    }
    return f;
};

constexpr auto power = [](ConstSpan x, auto g) {
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i)
        sum += real(i + 1) * square(x[i]);
    for (std::size_t i = 0; i < x.size(); ++i)
        g.add(i, 4 * sum * real(i + 1) * x[i]);
    return sum * sum;
};

constexpr auto cosine = [](ConstSpan x, auto g) {
    double f = 0;
    for (std::size_t i = 0; i + 1 < x.size(); ++i) {
        const double angle = square(x[i]) - x[i + 1] / 2;
        f += std::cos(angle);
        g.add(i, -2 * std::sin(angle) * x[i]);
        g.add(i + 1, std::sin(angle) / 2);
    }
    return f;
};

constexpr auto variablyDimensioned = [](ConstSpan x, auto g) {
    double f = 0;
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        f += square(x[i] - 1);
        sum += real(i + 1) * (x[i] - 1);
    }
    for (std::size_t i = 0; i < x.size(); ++i)
        g.add(i, 2 * (x[i] - 1) + real(i + 1) * (2 * sum + 4 * cube(sum)));
    return f + square(sum) + square(square(sum));
};

/// Σ (own(i) + before·xᵢ₋₁ + after·xᵢ₊₁)², with 0 beyond both ends. `own` gives a value and its derivative.
double tridiagonalSquares(ConstSpan x, auto g, double before, double after, auto own) {
    double f = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        const bool first = i == 0;
        const bool last = i + 1 == x.size();
        const auto [value, slope] = own(i);
        const double r = value + (first ? 0 : before * x[i - 1]) + (last ? 0 : after * x[i + 1]);
        f += r * r;
        if (!first)
            g.add(i - 1, 2 * r * before);
        g.add(i, 2 * r * slope);
        if (!last)
            g.add(i + 1, 2 * r * after);
    }
    return f;
}

constexpr auto broydenTridiagonal = [](ConstSpan x, auto g) {
    return tridiagonalSquares(x, g, -1, -2, [&](std::size_t i) {
        return Point{(3 - 2 * x[i]) * x[i] + 1, 3 - 4 * x[i]};
    });
};

constexpr auto boundaryValue = [](ConstSpan x, auto g) {
    const double h = 1 / real(x.size() + 1);
    return tridiagonalSquares(x, g, -1, -1, [&](std::size_t i) {
        const double u = x[i] + real(i + 1) * h + 1;
        return Point{2 * x[i] + h * h * cube(u) / 2, 2 + 1.5 * h * h * u * u};
    });
};

constexpr auto dixonPrice = [](ConstSpan x, auto g) {
    g.add(0, 2 * (x[0] - 1));
    double f = square(x[0] - 1);
    for (std::size_t i = 1; i < x.size(); ++i) {
        const double weighted = real(i + 1) * (2 * square(x[i]) - x[i - 1]);
        f += weighted * (2 * square(x[i]) - x[i - 1]);
        g.add(i - 1, -2 * weighted);
        g.add(i, 8 * weighted * x[i]);
    }
    return f;
};

constexpr auto raydan = [](ConstSpan x, auto g) {
    double f = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        const double growth = std::exp(x[i]);
        f += real(i + 1) / 10 * (growth - x[i]);
        g.add(i, real(i + 1) / 10 * (growth - 1));
    }
    return f;
};

constexpr auto hager = [](ConstSpan x, auto g) {
    double f = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        const double root = std::sqrt(real(i + 1));
        f += std::exp(x[i]) - root * x[i];
        g.add(i, std::exp(x[i]) - root);
    }
    return f;
};

constexpr auto perturbedQuadratic = [](ConstSpan x, auto g) {
    double sum = 0;
    for (const double entry : x)
        sum += entry;
    double f = sum * sum / 100;
    for (std::size_t i = 0; i < x.size(); ++i) {
        f += real(i + 1) * square(x[i]);
        g.add(i, 2 * real(i + 1) * x[i] + sum / 50);
    }
    return f;
};

} // namespace matdl::scalable
