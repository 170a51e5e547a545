#pragma once

#include "solver/support/text.h"
#include "tests/support/test_files.h"

#include <QProcess>
#include <nlohmann/json.hpp>

namespace matdl::test {

struct ShellResult {
    int status = -1;
    std::string out;
    std::string errors;

    [[nodiscard]] nlohmann::json json() const { return nlohmann::json::parse(out, nullptr, false); }
    /// NaN if the member is missing or is no number.
    [[nodiscard]] double number(const char* key) const {
        const nlohmann::json object = json();
        return object.contains(key) && object[key].is_number() ? object[key].get<double>() : notANumber;
    }
    /// The message if the input was refused as the contract says, with status 2 and no output.
    [[nodiscard]] std::string refusal() const {
        return status == 2 && out.empty() ? errors : "status " + std::to_string(status);
    }
};

/// Runs commands as a user types them, in a scratch folder and with the matdl-cli of this build on the path.
class Shell : public ScratchFolder {
public:
    void start(QProcess& process, const std::string& command) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.remove("MASTSIF");
        environment.insert("PATH", QString::fromStdString(toUtf8(pathFromUtf8(MATDL_CLI).parent_path())) + ":" +
                                       environment.value("PATH"));
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(QString::fromStdString(toUtf8(path())));
        process.start("sh", {"-c", QString::fromStdString(command)});
        process.closeWriteChannel();
    }

    static ShellResult finish(QProcess& process) {
        const bool exited = process.waitForFinished(300'000) && process.exitStatus() == QProcess::NormalExit;
        return {exited ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
                process.readAllStandardError().toStdString()};
    }

    ShellResult run(const std::string& command) const {
        QProcess process;
        start(process, command);
        return finish(process);
    }

    ShellResult cli(const std::string& arguments) const { return run("matdl-cli " + arguments); }
};

} // namespace matdl::test
