#include "app/cli/figure_file.h"
namespace matdl::cli {
void writeProfileFigure(const Profile&, Scale, const Path&) {}
} // namespace matdl::cli
