#pragma once

#include "solver/support/numbers.h"

namespace matdl::expression {

/// A position in a model's array of values.
using Slot = std::int32_t;

struct Term {
    Slot row;
    Slot slot;
    double weight;
};

/// A sparse matrix, split into runs along rows and along diagonals, which vectorise, and the entries left over.
class SparseMap {
public:
    SparseMap() = default;
    SparseMap(std::size_t rows, std::vector<Term> terms);

    /// rows += A·values.
    void addProduct(const double* values, double* rows) const;

    /// values += Aᵀ·rows.
    void addTransposedProduct(const double* rows, double* values) const;

private:
    struct Run {
        Slot row;
        Slot slot;
        std::size_t length;
        std::size_t firstWeight;
    };

    std::vector<Term> takeRuns(const std::vector<Term>& terms, Slot rowStep, std::size_t shortest,
                               std::vector<Run>& runs);

    std::vector<Run> m_rowRuns;
    std::vector<Run> m_diagonalRuns;
    Vector m_weights;
    std::vector<Term> m_singles;
};

/// Loops over arrays that need not be padded, for a Pack type P.
template <class P>
double dotProduct(const double* a, const double* b, std::size_t count) {
    P sums;
    std::size_t i = 0;
    for (; i + 8 <= count; i += 8)
        sums += P::load(a + i) * P::load(b + i);
    double sum = i > 0 ? sums.sum() : 0;
    for (; i < count; ++i)
        sum += a[i] * b[i];
    return sum;
}

template <class P>
void addProducts(const double* a, const double* b, double* sums, std::size_t count) {
    std::size_t i = 0;
    for (; i + 8 <= count; i += 8)
        (P::load(sums + i) + P::load(a + i) * P::load(b + i)).store(sums + i);
    for (; i < count; ++i)
        sums[i] += a[i] * b[i];
}

} // namespace matdl::expression
