#pragma once

#include "solver/core/kernels.h"

namespace matdl {

/// The limited-memory BFGS matrix H of the pairs (s, y) before the latest one, built on H₀ = γI with the latest
/// pair's γ = sy/yy. The two-loop recursion runs on inner products, so an iteration reads each stored vector twice
/// although it needs both Hg and Hy.
class LimitedMemory {
public:
    LimitedMemory() = default;

    /// `withStepNorm` asks for sᵀH⁻¹s, which costs half as many products again and a small factorisation.
    LimitedMemory(std::size_t n, int earlierPairs, bool withStepNorm);

    [[nodiscard]] bool enabled() const { return m_slots > 0; }
    void clear() { m_order.clear(); }

    /// Stores s = α·d and y = g − previous as the latest pair, and returns `plain` in the metric of H.
    Geometry push(const Geometry& plain, const PaddedVector& d, const PaddedVector& g, const PaddedVector& previous);

    /// d = onG·Hg + onS·s + onY·Hy, for the g of the last push().
    kernels::DirectionProducts combine(Weights weights, const PaddedVector& g, PaddedVector& d) const;

private:
    /// A vector v seen through the earlier pairs, oldest first: Hv = γv + Σ onS[i]·sᵢ + onY[i]·yᵢ.
    struct Projection {
        Vector withS;
        Vector withY;
        Vector onS;
        Vector onY;
    };

    [[nodiscard]] std::size_t earlier() const { return m_order.size() - 1; }
    [[nodiscard]] std::size_t at(std::size_t row, std::size_t column) const { return row * m_slots + column; }
    void makeRoom();
    template <bool WithStep>
    void takeProducts(const PaddedVector& g);
    void solve(Projection& v) const;
    [[nodiscard]] double innerProduct(const Projection& u, const Projection& v, double plain) const;
    [[nodiscard]] double stepNorm() const;

    std::size_t m_slots = 0;
    bool m_withStepNorm = false;
    std::vector<PaddedVector> m_s;
    std::vector<PaddedVector> m_y;
    std::vector<std::size_t> m_order; ///< slots, oldest first
    Vector m_sy;                      ///< sᵢᵀyⱼ by age, and likewise the next two
    Vector m_yy;
    Vector m_ss;
    Projection m_gradient;
    Projection m_change;
    double m_gamma = 1;
    double m_previousGg = notANumber;
};

} // namespace matdl
