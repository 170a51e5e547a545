#pragma once

#include "app/gui/sif_library.h"
#include "solver/study/study.h"

namespace matdl {

class StudyForm;
class StudyView;

/// Runs the study that the form describes, and reads and writes the files of the Study view.
class StudyController : public QObject {
public:
    StudyController(Workbench& workbench, SifLibrary& library, StudyForm& form, StudyView& view);

    /// Each throws an InputError if it cannot be done.
    void start();
    void addResults(const Path& file);

    /// For lessons: these replace what is shown, and write to no file of the user's.
    void showTable(const std::string& text);
    void runOnBuiltIns(const std::string& solvers);

private:
    struct Progress {
        Results results;
        std::size_t done;
        std::size_t total;
        std::string text;
        Path file;
    };

    void connectFileCommands();
    void clear();
    void display();
    bool poll();
    void open(const Instance& instance, const std::string& solver);

    Workbench& m_workbench;
    SifLibrary& m_library;
    StudyForm& m_form;
    StudyView& m_view;
    Task<Progress> m_task;
    Progress m_progress{};
    Results m_added;
    Path m_chosenFile;
    std::shared_ptr<std::mutex> m_turn = std::make_shared<std::mutex>();
};

} // namespace matdl
