#pragma once

#include "app/cli/commands.h"

namespace matdl::cli {

struct Flag {
    enum class Use { Optional, Required, Repeatable };

    std::string name;
    std::string value; ///< what it takes, as the help shows it; empty for a switch
    std::string help;
    Use use = Use::Optional;
};

struct Operands {
    std::string name;
    std::string help;
    int fewest = 0;
    int most = 0; ///< −1 for any number
};

struct Command {
    std::string name;
    std::string help;
    Operands operands;
    std::vector<Flag> flags;
    std::vector<std::string> examples;
    Exit (*run)(const Arguments&);
};

std::vector<Command> commandTable();

} // namespace matdl::cli
