#include "solver/expression/sparse_map.h"

#include "solver/support/simd.h"

#include <algorithm>
#include <numeric>

namespace matdl::expression {
namespace {

/// A stable counting sort; `key` is called with a term's index.
template <class Key>
std::vector<Term> sortedBy(const std::vector<Term>& terms, std::size_t keys, Key key) {
    std::vector<std::size_t> next(keys + 1);
    for (std::size_t i = 0; i < terms.size(); ++i)
        ++next[key(i) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<Term> sorted(terms.size());
    for (std::size_t i = 0; i < terms.size(); ++i)
        sorted[next[key(i)]++] = terms[i];
    return sorted;
}

} // namespace

SparseMap::SparseMap(std::size_t rows, std::vector<Term> terms) {
    terms = sortedBy(terms, rows, [&](std::size_t i) { return terms[i].row; });
    for (auto first = terms.begin(); first != terms.end();) {
        const auto last = std::find_if(first, terms.end(), [&](const Term& term) { return term.row != first->row; });
        const auto bySlot = [](const Term& a, const Term& b) { return a.slot < b.slot; };
        if (!std::is_sorted(first, last, bySlot))
            std::stable_sort(first, last, bySlot);
        first = last;
    }
    terms = takeRuns(terms, 0, 32, m_rowRuns);

    // Taking every row's first entry, then every row's second, lines up diagonals and keeps additions to one row apart.
    std::vector<std::size_t> place(terms.size());
    for (std::size_t i = 1; i < terms.size(); ++i)
        place[i] = terms[i].row == terms[i - 1].row ? place[i - 1] + 1 : 0;
    terms = sortedBy(terms, terms.size(), [&](std::size_t i) { return place[i]; });
    m_singles = takeRuns(terms, 1, packSize, m_diagonalRuns);
}

std::vector<Term> SparseMap::takeRuns(const std::vector<Term>& terms, Slot rowStep, std::size_t shortest,
                                      std::vector<Run>& runs) {
    std::vector<Term> rest;
    for (std::size_t first = 0, last = 0; first < terms.size(); first = last) {
        for (last = first + 1; last < terms.size(); ++last)
            if (terms[last].row != terms[last - 1].row + rowStep || terms[last].slot != terms[last - 1].slot + 1)
                break;
        const bool longEnough = last - first >= shortest;
        if (longEnough)
            runs.push_back({terms[first].row, terms[first].slot, last - first, m_weights.size()});
        for (std::size_t i = first; i < last; ++i)
            longEnough ? m_weights.push_back(terms[i].weight) : rest.push_back(terms[i]);
    }
    return rest;
}

void SparseMap::addProduct(const double* values, double* rows) const {
    simd::run([=, this]<class P>(simd::Using<P>) {
        for (const Run& run : m_rowRuns)
            rows[run.row] += dotProduct<P>(&m_weights[run.firstWeight], values + run.slot, run.length);
        for (const Run& run : m_diagonalRuns)
            addProducts<P>(&m_weights[run.firstWeight], values + run.slot, rows + run.row, run.length);
        for (const Term& term : m_singles)
            rows[term.row] += term.weight * values[term.slot];
    });
}

void SparseMap::addTransposedProduct(const double* rows, double* values) const {
    simd::run([=, this]<class P>(simd::Using<P>) {
        for (const Run& run : m_rowRuns) {
            const double factor = rows[run.row];
            const double* weights = &m_weights[run.firstWeight];
            double* __restrict sums = values + run.slot;
            for (std::size_t i = 0; i < run.length; ++i)
                sums[i] += factor * weights[i];
        }
        for (const Run& run : m_diagonalRuns)
            addProducts<P>(&m_weights[run.firstWeight], rows + run.row, values + run.slot, run.length);
        for (const Term& term : m_singles)
            values[term.slot] += term.weight * rows[term.row];
    });
}

} // namespace matdl::expression
