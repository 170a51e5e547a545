#include "tests/bench/contenders.h"

#include "solver/core/minimise.h"
#include "solver/method/method_text.h"
#include "solver/support/eigen_views.h"
#include "tests/bench/timing.h"

#include <ceres/gradient_problem.h>
#include <ceres/gradient_problem_solver.h>
#include <glog/logging.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multimin.h>
#include <lbfgs.h>

namespace matdl::bench {
namespace {

/// The stopping rule, for solvers that leave it to their caller.
struct Referee {
    Objective& objective;
    const Stopping& stopping;
    double started = now();
    Outcome outcome;

    bool endsAt(ConstSpan gradient) {
        ++outcome.iterations;
        const auto g = view(gradient);
        outcome.converged = g.lpNorm<Eigen::Infinity>() <= stopping.gradientTolerance && g.allFinite();
        return outcome.converged || outcome.iterations == stopping.iterations ||
               (stopping.seconds && now() - started > *stopping.seconds);
    }
};

Outcome solveWithGsl(Objective& objective, Vector& x, const Stopping& stopping) {
    gsl_set_error_handler_off();
    Referee referee{objective, stopping};
    static constexpr auto both = [](const gsl_vector* at, void* function, double* f, gsl_vector* g) {
        *f = static_cast<Objective*>(function)->valueAndGradient({at->data, at->size}, {g->data, g->size});
    };
    gsl_multimin_function_fdf function{[](const gsl_vector* at, void* data) {
                                           return static_cast<Objective*>(data)->value({at->data, at->size});
                                       },
                                       [](const gsl_vector* at, void* data, gsl_vector* g) {
                                           double unused = 0;
                                           both(at, data, &unused, g);
                                       },
                                       both, x.size(), &objective};
    gsl_multimin_fdfminimizer* solver =
        gsl_multimin_fdfminimizer_alloc(gsl_multimin_fdfminimizer_conjugate_pr, x.size());
    const gsl_vector_view start = gsl_vector_view_array(x.data(), x.size());
    gsl_multimin_fdfminimizer_set(solver, &function, &start.vector, 0.01, 0.1);
    while (gsl_multimin_fdfminimizer_iterate(solver) == GSL_SUCCESS &&
           !referee.endsAt({solver->gradient->data, x.size()})) {
    }
    gsl_multimin_fdfminimizer_free(solver);
    return referee.outcome;
}

Outcome solveWithCeres(Objective& objective, Vector& x, const Stopping& stopping) {
    class Function final : public ceres::FirstOrderFunction {
    public:
        Function(Objective& objective, std::size_t n) : m_objective(objective), m_n(n) {}
        bool Evaluate(const double* at, double* f, double* g) const override {
            *f = g ? m_objective.valueAndGradient({at, m_n}, {g, m_n}) : m_objective.value({at, m_n});
            return std::isfinite(*f);
        }
        [[nodiscard]] int NumParameters() const override { return static_cast<int>(m_n); }

    private:
        Objective& m_objective;
        std::size_t m_n;
    };
    FLAGS_minloglevel = google::GLOG_FATAL;
    ceres::GradientProblemSolver::Options options;
    options.line_search_direction_type = ceres::NONLINEAR_CONJUGATE_GRADIENT;
    options.max_num_iterations = static_cast<int>(stopping.iterations.value_or(1'000'000'000));
    options.max_solver_time_in_seconds = stopping.seconds.value_or(1e9);
    options.gradient_tolerance = stopping.gradientTolerance;
    options.function_tolerance = options.parameter_tolerance = 0;
    options.logging_type = ceres::SILENT;
    ceres::GradientProblemSolver::Summary summary;
    ceres::Solve(options, ceres::GradientProblem(new Function(objective, x.size())), x.data(), &summary);
    return {summary.message.starts_with("Gradient tolerance"), std::ssize(summary.iterations) - 1};
}

Outcome solveWithLiblbfgs(Objective& objective, Vector& x, const Stopping& stopping) {
    Referee referee{objective, stopping};
    lbfgs_parameter_t parameters;
    lbfgs_parameter_init(&parameters);
    parameters.epsilon = 0;
    lbfgs(
        static_cast<int>(x.size()), x.data(), nullptr,
        [](void* data, const double* at, double* g, int n, double) {
            return static_cast<Referee*>(data)->objective.valueAndGradient(ConstSpan(at, n), Span(g, n));
        },
        [](void* data, const double*, const double* g, double, double, double, double, int n, int, int) {
            return static_cast<Referee*>(data)->endsAt(ConstSpan(g, n)) ? 1 : 0;
        },
        &referee, &parameters);
    return referee.outcome;
}

} // namespace

Contender ours(const std::string& method, Detail detail) {
    return {method, [parsed = parseMethod(method), detail](Objective& objective, Vector& x, const Stopping& stopping) {
                const Summary summary = minimise(objective, x, {parsed, stopping, detail});
                return Outcome{summary.converged(), summary.iterations};
            }};
}

std::vector<Contender> peers() {
    return {{"GSL", solveWithGsl}, {"Ceres", solveWithCeres}, {"liblbfgs", solveWithLiblbfgs}};
}

} // namespace matdl::bench
