#include "solver/problems/analytic_objective.h"
#include "solver/problems/catalogue.h"
#include "solver/problems/sources.h"

#include <cmath>
#include <numbers>

namespace matdl {
namespace {

using std::numbers::pi;

struct Facts {
    Vector start;
    double minimum;
    std::vector<Vector> minimisers;
    std::optional<Box> view;
};

struct PlaneValue {
    double f;
    double dx;
    double dy;

    friend PlaneValue operator+(PlaneValue a, PlaneValue b) { return {a.f + b.f, a.dx + b.dx, a.dy + b.dy}; }
};

/// The square of a residual, from the residual and its derivatives.
PlaneValue squared(double r, double dx, double dy) {
    return {r * r, 2 * r * dx, 2 * r * dy};
}

template <class Function>
BuiltIn small(const char* name, const char* formula, const char* source, const Facts& facts, Function function) {
    return {name, formula, source, {facts.start.size()}, [=](Problem& problem) {
                problem.start = facts.start;
                problem.minimum = facts.minimum;
                problem.minimisers = facts.minimisers;
                problem.view = facts.view;
                problem.makeObjective = analyticObjective(function);
            }};
}

template <class Function>
BuiltIn planar(const char* name, const char* formula, const char* source, const Facts& facts, Function function) {
    return small(name, formula, source, facts, [=](ConstSpan x, auto g) {
        const PlaneValue value = function(x[0], x[1]);
        g.add(0, value.dx);
        g.add(1, value.dy);
        return value.f;
    });
}

PlaneValue goldsteinPrice(double x, double y) {
    const double u = x + y + 1;
    const double v = 2 * x - 3 * y;
    const double p = 19 - 14 * x + 3 * x * x - 14 * y + 6 * x * y + 3 * y * y;
    const double q = 18 - 32 * x + 12 * x * x + 48 * y - 36 * x * y + 27 * y * y;
    const double a = 1 + u * u * p;
    const double b = 30 + v * v * q;
    const double da = 2 * u * p + u * u * (6 * x + 6 * y - 14);
    return {a * b, da * b + a * (4 * v * q + v * v * (24 * x - 36 * y - 32)),
            da * b + a * (v * v * (54 * y - 36 * x + 48) - 6 * v * q)};
}

PlaneValue branin(double x, double y) {
    constexpr double b = 5.1 / (4 * pi * pi);
    constexpr double wave = 10 * (1 - 1 / (8 * pi));
    return squared(y - b * x * x + 5 * x / pi - 6, 5 / pi - 2 * b * x, 1) +
           PlaneValue{wave * std::cos(x) + 10, -wave * std::sin(x), 0};
}

PlaneValue jennrichSampson(double x, double y) {
    PlaneValue sum{};
    for (int i = 1; i <= 10; ++i)
        sum = sum + squared(2 + 2 * i - std::exp(i * x) - std::exp(i * y), -i * std::exp(i * x), -i * std::exp(i * y));
    return sum;
}

constexpr auto helicalValley = [](ConstSpan x, auto g) {
    const double r = std::hypot(x[0], x[1]);
    const double turns = std::atan(x[1] / x[0]) / (2 * pi) + (x[0] < 0 ? 0.5 : 0);
    const double climb = x[2] - 10 * turns;
    const double twist = 1000 * climb / (pi * r * r);
    g.add(0, twist * x[1] + 200 * (r - 1) * x[0] / r);
    g.add(1, 200 * (r - 1) * x[1] / r - twist * x[0]);
    g.add(2, 200 * climb + 2 * x[2]);
    return 100 * (square(climb) + square(r - 1)) + square(x[2]);
};

constexpr auto boxThreeDimensional = [](ConstSpan x, auto g) {
    double f = 0;
    for (int i = 1; i <= 10; ++i) {
        const double t = i / 10.0;
        const double a = std::exp(-t * x[0]);
        const double b = std::exp(-t * x[1]);
        const double c = std::exp(-t) - std::exp(-10 * t);
        const double r = a - b - x[2] * c;
        f += r * r;
        g.add(0, -2 * r * t * a);
        g.add(1, 2 * r * t * b);
        g.add(2, -2 * r * c);
    }
    return f;
};

} // namespace

std::vector<BuiltIn> smallProblems() {
    using namespace sources;
    constexpr double tang = -2.903534027771177;
    return {
        planar("rosenbrock", "100(y − x²)² + (1 − x)²", moreGarbowHillstrom,
               {{-1.2, 1}, 0, {{1, 1}}, Box{{-1.5, 1.5}, {-0.6, 1.8}}},
               [](double x, double y) { return squared(10 * (y - x * x), -20 * x, 10) + squared(1 - x, -1, 0); }),
        planar("beale", "(1.5 − x + xy)² + (2.25 − x + xy²)² + (2.625 − x + xy³)²", moreGarbowHillstrom,
               {{1, 1}, 0, {{3, 0.5}}, Box{{0, 4}, {-1.2, 1.6}}},
               [](double x, double y) {
                   return squared(1.5 - x * (1 - y), y - 1, x) + squared(2.25 - x * (1 - y * y), y * y - 1, 2 * x * y) +
                          squared(2.625 - x * (1 - cube(y)), cube(y) - 1, 3 * x * y * y);
               }),
        planar("himmelblau", "(x² + y − 11)² + (x + y² − 7)²", andrei,
               {{1, 1},
                0,
                {{3, 2},
                 {-2.805118086952745, 3.131312518250573},
                 {-3.779310253377747, -3.283185991286170},
                 {3.584428340330492, -1.848126526964404}},
                Box{{-5, 5}, {-5, 5}}},
               [](double x, double y) { return squared(x * x + y - 11, 2 * x, 1) + squared(x + y * y - 7, 1, 2 * y); }),
        planar("booth", "(x + 2y − 7)² + (2x + y − 5)²", jamilYang, {{-7, 4}, 0, {{1, 3}}, Box{{-9, 7}, {-4, 10}}},
               [](double x, double y) { return squared(x + 2 * y - 7, 1, 2) + squared(2 * x + y - 5, 2, 1); }),
        planar("six-hump-camel", "(4 − 2.1x² + x⁴/3)x² + xy + (4y² − 4)y²", jamilYang,
               {{-0.8, -1},
                -1.0316284534898774,
                {{0.08984201310031806, -0.7126564030207396}, {-0.08984201310031806, 0.7126564030207396}},
                Box{{-2, 2}, {-1.2, 1.2}}},
               [](double x, double y) {
                   const double s = x * x;
                   return PlaneValue{(4 - 2.1 * s + s * s / 3) * s + x * y + (4 * y * y - 4) * y * y,
                                     (8 - 8.4 * s + 2 * s * s) * x + y, x + 16 * cube(y) - 8 * y};
               }),
        planar("three-hump-camel", "2x² − 1.05x⁴ + x⁶/6 + xy + y²", jamilYang,
               {{0.6, 1.5}, 0, {{0, 0}}, Box{{-2.3, 2.3}, {-2, 2}}},
               [](double x, double y) {
                   const double s = x * x;
                   return PlaneValue{(2 - 1.05 * s + s * s / 6) * s + x * y + y * y, (4 - 4.2 * s + s * s) * x + y,
                                     x + 2 * y};
               }),
        planar("freudenstein-roth", "(x − 13 + ((5 − y)y − 2)y)² + (x − 29 + ((y + 1)y − 14)y)²", moreGarbowHillstrom,
               {{0.5, -2}, 0, {{5, 4}}, Box{{-1, 14}, {-4, 6}}},
               [](double x, double y) {
                   return squared(x - 13 + ((5 - y) * y - 2) * y, 1, (10 - 3 * y) * y - 2) +
                          squared(x - 29 + ((y + 1) * y - 14) * y, 1, (3 * y + 2) * y - 14);
               }),
        planar("saddle", "x² − y² + y⁴/2, with a saddle point at 0", "MatDL Workbench",
               {{-1.6, 0.02}, -0.5, {{0, 1}, {0, -1}}, Box{{-2, 2}, {-1.7, 1.7}}},
               [](double x, double y) {
                   return PlaneValue{x * x - y * y + square(y * y) / 2, 2 * x, 2 * cube(y) - 2 * y};
               }),
        planar("cube", "100(y − x³)² + (1 − x)²", cutest, {{-1.2, 1}, 0, {{1, 1}}, Box{{-1.6, 1.6}, {-1.6, 1.6}}},
               [](double x, double y) { return squared(10 * (y - cube(x)), -30 * x * x, 10) + squared(1 - x, -1, 0); }),
        planar("matyas", "0.26(x² + y²) − 0.48xy", jamilYang, {{-8, -3}, 0, {{0, 0}}, Box{{-10, 6}, {-9, 6}}},
               [](double x, double y) {
                   return PlaneValue{0.26 * (x * x + y * y) - 0.48 * x * y, 0.52 * x - 0.48 * y, 0.52 * y - 0.48 * x};
               }),
        planar("branin", "(y − 5.1x²/4π² + 5x/π − 6)² + 10(1 − 1/8π)cos x + 10", jamilYang,
               {{5, 13}, 5 / (4 * pi), {{-pi, 12.275}, {pi, 2.275}, {3 * pi, 2.475}}, Box{{-5, 11}, {0, 15}}}, branin),
        planar("goldstein-price",
               "(1 + (x + y + 1)²(19 − 14x + 3x² − 14y + 6xy + 3y²))·(30 + (2x − 3y)²(18 − 32x + 12x² + 48y − 36xy + "
               "27y²))",
               jamilYang, {{0.5, -1.5}, 3, {{0, -1}}, Box{{-2, 2}, {-2, 1.5}}}, goldsteinPrice),
        planar("styblinski-tang", "½(x⁴ − 16x² + 5x + y⁴ − 16y² + 5y)", jamilYang,
               {{-0.5, -4.5}, -78.33233140754282, {{tang, tang}}, Box{{-5, 5}, {-5, 5}}},
               [](double x, double y) {
                   return PlaneValue{(square(x * x) - 16 * x * x + 5 * x + square(y * y) - 16 * y * y + 5 * y) / 2,
                                     2 * cube(x) - 16 * x + 2.5, 2 * cube(y) - 16 * y + 2.5};
               }),
        planar("bohachevsky", "x² + 2y² − 0.3cos 3πx − 0.4cos 4πy + 0.7", jamilYang,
               {{0.85, 0.65}, 0, {{0, 0}}, Box{{-1.1, 1.1}, {-1, 1}}},
               [](double x, double y) {
                   return PlaneValue{x * x + 2 * y * y + 0.6 * square(std::sin(1.5 * pi * x)) +
                                         0.8 * square(std::sin(2 * pi * y)),
                                     2 * x + 0.9 * pi * std::sin(3 * pi * x), 4 * y + 1.6 * pi * std::sin(4 * pi * y)};
               }),
        planar("sine-valley", "1000(y − sin x)² + x²/4", cutest, {{4.712389, -1}, 0, {{0, 0}}, Box{{-1, 5.5}, {-2, 2}}},
               [](double x, double y) {
                   const double r = y - std::sin(x);
                   return PlaneValue{1000 * r * r + x * x / 4, x / 2 - 2000 * r * std::cos(x), 2000 * r};
               }),
        planar("denschna", "x⁴ + (x + y)² + (eʸ − 1)²", cutest, {{1, 1}, 0, {{0, 0}}, Box{{-1.5, 1.5}, {-1.5, 1.5}}},
               [](double x, double y) {
                   return squared(x * x, 2 * x, 0) + squared(x + y, 1, 1) + squared(std::expm1(y), 0, std::exp(y));
               }),
        planar("jennrich-sampson", "Σ (2 + 2i − eⁱˣ − eⁱʸ)², i = 1…10", moreGarbowHillstrom,
               {{0.3, 0.4}, 124.36218235561485, {{0.25782521367036, 0.25782521367036}}, Box{{0, 0.45}, {0, 0.45}}},
               jennrichSampson),
        planar("powell-badly-scaled", "(10⁴xy − 1)² + (e⁻ˣ + e⁻ʸ − 1.0001)²", moreGarbowHillstrom,
               {{0, 1}, 0, {{1.0981593296998e-5, 9.106146739867}}, Box{{-4, 4}, {0, 10}}},
               [](double x, double y) {
                   return squared(1e4 * x * y - 1, 1e4 * y, 1e4 * x) +
                          squared(std::exp(-x) + std::exp(-y) - 1.0001, -std::exp(-x), -std::exp(-y));
               }),
        planar("brown-badly-scaled", "(x − 10⁶)² + (y − 2·10⁻⁶)² + (xy − 2)²", moreGarbowHillstrom,
               {{1, 1}, 0, {{1e6, 2e-6}}, Box{{-1e5, 1.1e6}, {-4e5, 4e5}}},
               [](double x, double y) {
                   return squared(x - 1e6, 1, 0) + squared(y - 2e-6, 0, 1) + squared(x * y - 2, y, x);
               }),
        small("helical-valley", "100(z − 10θ)² + 100(r − 1)² + z², with (r, 2πθ) the polar coordinates of (x, y)",
              moreGarbowHillstrom, {{-1, 0, 0}, 0, {{1, 0, 0}}, {}}, helicalValley),
        small("box-3d", "Σ (e⁻ᵗˣ − e⁻ᵗʸ − z(e⁻ᵗ − e⁻¹⁰ᵗ))², t = 0.1, 0.2, …, 1", moreGarbowHillstrom,
              {{0, 10, 20}, 0, {{1, 10, 1}}, {}}, boxThreeDimensional),
    };
}

} // namespace matdl
