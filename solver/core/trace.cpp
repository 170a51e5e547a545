#include "solver/core/trace.h"

#include "solver/support/text.h"

namespace matdl {

std::string traceHeader() {
    std::string text;
    for (const IterationColumn& column : iterationColumns())
        text.append(column.name).append(",");
    return text + "restart,restart_reason\n";
}

std::string traceLine(const Iteration& iteration) {
    std::string text;
    for (const IterationColumn& column : iterationColumns()) {
        const double value = column.get(iteration);
        text.append(std::isnan(value) ? "" : formatNumber(value)).append(",");
    }
    return text.append(iteration.restart == Restart::None ? "0," : "1,")
        .append(restartName(iteration.restart))
        .append("\n");
}

} // namespace matdl
