#include "app/gui/study_controller.h"

#include "app/gui/dialogs.h"
#include "solver/method/method_text.h"
#include "solver/study/statistics.h"
#include "widgets/views/study_form.h"
#include "widgets/views/study_view.h"

#include <QStandardPaths>

namespace matdl {

StudyController::StudyController(Workbench& workbench, SifLibrary& library, StudyForm& form, StudyView& view)
    : m_workbench(workbench), m_library(library), m_form(form), m_view(view), m_task(workbench.workers()) {
    connect(&form, &StudyForm::startRequested, this, [this] { guarded(&m_form, [this] { start(); }); });
    connect(&form, &StudyForm::cancelRequested, this, [this] { m_task.requestStop(); });
    connect(&form, &StudyForm::sessionSolversRequested, this, [this] {
        std::vector<std::string> names;
        for (const RunSpec& run : m_workbench.session().runs)
            if (std::find(names.begin(), names.end(), methodName(run.method)) == names.end())
                names.push_back(methodName(run.method));
        m_form.setSolvers(joined(names, ","));
    });
    connect(&view, &StudyView::clearRequested, this, &StudyController::clear);
    connect(&view, &StudyView::opened, this, [this](const Instance& instance, const std::string& solver) {
        guarded(&m_view, [&] { open(instance, solver); });
    });
    connect(&library, &SifLibrary::listed, this, &StudyController::display);
    connectFileCommands();
    workbench.addPoller([this] { return poll(); });
    display();
}

void StudyController::connectFileCommands() {
    const auto onFile = [this](auto* sender, auto signal, const std::function<std::optional<Path>()>& choose,
                               const std::function<void(const Path&)>& use) {
        connect(sender, signal, this, [this, choose, use] {
            guarded(&m_form, [&] {
                if (const auto path = choose())
                    use(*path);
            });
        });
    };
    const QString tables = "Tables (*.csv *.tsv *.txt)";
    onFile(
        &m_form, &StudyForm::sifFolderRequested, [this] { return askFolder(&m_form, "Folder of SIF files"); },
        [this](const Path& path) { m_library.setFolder(path); });
    onFile(
        &m_form, &StudyForm::suiteFileRequested, [this, tables] { return askFileToOpen(&m_form, "Suite", tables); },
        [this](const Path& path) { m_form.setSuiteFile(qt(toUtf8(path))); });
    onFile(
        &m_form, &StudyForm::loadRequested, [this, tables] { return askFileToOpen(&m_form, "Results to add", tables); },
        [this](const Path& path) { addResults(path); });
    onFile(
        &m_form, &StudyForm::resultsFileRequested,
        [this] {
            return askFileToSave(&m_form, "Results file to write or continue", "results.csv", {"CSV (*.csv)"},
                                 Existing::IsContinued);
        },
        [this](const Path& path) {
            m_chosenFile = path;
            display();
        });
    onFile(
        &m_view, &StudyView::coordinatesRequested,
        [this] { return askFileToSave(&m_view, "Profile coordinates", "profile.csv", {"CSV (*.csv)"}); },
        [this](const Path& path) { writeAtomically(path, m_view.profile().csv()); });
    onFile(
        &m_view, &StudyView::latexRequested,
        [this] { return askFileToSave(&m_view, "Summary table", "summary.tex", {"LaTeX (*.tex)"}); },
        [this](const Path& path) { writeAtomically(path, latexSummary(m_view.costs())); });
}

void StudyController::start() {
    StudyRequest request = m_form.request();
    request.source.sifFolder = m_library.folder();
    const Path store = toPath(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)) / "studies";
    m_task.start([request, store, chosen = m_chosenFile, turn = m_turn](const StopFlag& stop, const auto& publish) {
        const std::lock_guard oneAtATime(*turn); // an abandoned study may still hold the same file
        const Study study{loadSuite(request.source, stop), request.source.sifFolder, request.solvers, request.stopping};
        if (stop.raised())
            return;
        if (chosen.empty())
            makeFolder(store);
        const Path file = chosen.empty() ? store / (study.fingerprint() + ".csv") : chosen;
        Throttle throttle;
        Progress latest{.file = file};
        latest.results = runStudy(study, file, stop, [&](const StudyProgress& progress) {
            latest = {{},
                      progress.done,
                      progress.total,
                      StudyProgress{progress.results, progress.done, progress.total, {}}.text(),
                      file};
            if (throttle.due())
                publish({progress.results, progress.done, progress.total, progress.text(), file});
        });
        publish(std::move(latest));
    });
    m_progress = {.text = "Reading the suite…"};
    display();
    m_workbench.wake();
}

bool StudyController::poll() {
    if (!m_task.busy())
        return false;
    try {
        auto progress = m_task.take();
        if (progress)
            m_progress = std::move(*progress);
        if (progress || !m_task.busy())
            display();
    } catch (const std::exception&) {
        m_progress.text = "Stopped";
        display();
        throw;
    }
    return m_task.busy();
}

void StudyController::display() {
    m_form.showProgress(m_task.busy(), m_progress.done, m_progress.total, qt(m_progress.text));
    m_form.showPlaces(qt(toUtf8(m_library.folder())), qt(toUtf8(m_chosenFile)),
                      qt(toUtf8(m_chosenFile.empty() ? m_progress.file : m_chosenFile)));
    Results all = m_progress.results;
    try {
        all.merge(m_added);
    } catch (const InputError& error) {
        m_added = {};
        display();
        throw InputError("the added results were taken off the screen, because " + std::string(error.what()));
    }
    m_view.display(std::move(all));
}

void StudyController::addResults(const Path& file) {
    const Results read = readResults({file});
    Results(m_view.results()).merge(read); // throws before anything has changed
    m_added.merge(read);
    display();
}

void StudyController::clear() {
    m_task.cancel();
    m_progress = {};
    m_added = {};
    display();
}

void StudyController::showTable(const std::string& text) {
    clear();
    m_added = parseResults(text);
    display();
}

void StudyController::runOnBuiltIns(const std::string& solvers) {
    clear();
    m_chosenFile.clear();
    m_form.resetSuite();
    m_form.setSolvers(replaced(solvers, "\n", ","));
    start();
}

void StudyController::open(const Instance& instance, const std::string& solver) {
    const RecordedSettings& settings = m_view.results().settings;
    Session session{.problem = locate({instance}, m_library.folder()).front(), .stopping = recordedStopping(settings)};
    try {
        session.runs[0].method = recordedMethod(settings, solver);
    } catch (const InputError&) {
        throw InputError(inQuotes(solver) + " is not one of this program's solvers, so its run cannot be repeated");
    }
    m_workbench.replace(session);
}

} // namespace matdl
