#pragma once

#include "solver/core/diagonal_scaling.h"
#include "solver/core/kernels.h"

namespace matdl {

struct Method;

/// The limited-memory BFGS matrix H of the pairs (s, y) before the latest one, built on H₀ = γD with the latest
/// pair's γ = sy/yᵀDy. The two-loop recursion runs on inner products, so an iteration reads each stored vector twice
/// although it needs both Hg and Hy.
class LimitedMemory {
public:
    LimitedMemory() = default;

    /// `withStepNorm` asks for sᵀH⁻¹s, which costs half as many products again and a small factorisation.
    LimitedMemory(std::size_t n, const Method& method, bool withStepNorm);

    [[nodiscard]] bool enabled() const { return m_slots > 0; }
    /// Null if D = I.
    [[nodiscard]] const double* diagonal() const { return m_scaling.diagonal(); }
    void clear() { m_order.clear(); }

    /// Stores s = α·d and y = g − previous as the latest pair, and returns `plain` in the metric of H.
    Geometry push(Geometry plain, const PaddedVector& d, const PaddedVector& g, const PaddedVector& previous);

    /// d = onG·Hg + onS·s + onY·Hy, for the g of the last push().
    kernels::DirectionProducts combine(Weights weights, const PaddedVector& g, PaddedVector& d) const;

private:
    /// A vector v seen through the earlier pairs, oldest first: Hv = γDv + Σ onS[i]·sᵢ + onY[i]·Dyᵢ.
    struct Projection {
        Vector withS;
        Vector withY;
        Vector onS;
        Vector onY;
    };

    [[nodiscard]] std::size_t earlier() const { return m_order.size() - 1; }
    [[nodiscard]] std::size_t at(std::size_t row, std::size_t column) const { return row * m_slots + column; }
    void makeRoom();
    void remeasure();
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
    Vector m_sy;                      ///< sᵢᵀyⱼ by age
    Vector m_yy;                      ///< yᵢᵀDyⱼ
    Vector m_ss;                      ///< sᵢᵀD⁻¹sⱼ
    DiagonalScaling m_scaling;
    Projection m_gradient;
    Projection m_change;
    double m_gamma = 1;
    double m_previousGg = notANumber;
};

} // namespace matdl
