#pragma once

#include "solver/study/study.h"
#include "widgets/editors/stopping_editor.h"

class QPlainTextEdit;
class QProgressBar;

namespace matdl {

/// A study before its suite is read, which may take time.
struct StudyRequest {
    SuiteSource source;
    std::vector<StudySolver> solvers;
    Stopping stopping;
};

class StudyForm : public QWidget {
    Q_OBJECT

public:
    StudyForm();

    /// Throws an InputError if the form is not valid. The SIF folder is left for the caller to fill in.
    [[nodiscard]] StudyRequest request() const;

    void setSolvers(const std::string& list);
    void setSuiteFile(const QString& path);

    /// The built-in suite, unfiltered, with the default stopping rule.
    void resetSuite();

    void showProgress(bool running, std::size_t done, std::size_t total, const QString& text);
    void showPlaces(const QString& sifFolder, const QString& chosenFile, const QString& resultsFile);

signals:
    void startRequested();
    void cancelRequested();
    void sessionSolversRequested();
    void suiteFileRequested();
    void sifFolderRequested();
    void resultsFileRequested();
    void loadRequested();

private:
    void choosePreset(int index);

    bool m_running = false;
    QComboBox* m_preset;
    QPlainTextEdit* m_solvers;
    QComboBox* m_suite;
    TextEntry* m_match;
    TextEntry* m_smallest;
    TextEntry* m_largest;
    StoppingEditor* m_stopping = new StoppingEditor;
    QPushButton* m_start;
    QProgressBar* m_progress;
    QLabel* m_places = paragraph("Study places");
};

} // namespace matdl
