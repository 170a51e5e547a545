#include "widgets/views/study_form.h"

#include <QPlainTextEdit>
#include <QProgressBar>

namespace matdl {
namespace {

TextEntry* filterEntry(const QString& name, const QString& blank, const QString& help = {}) {
    auto* entry = new TextEntry(name, help, [](const std::string&) {});
    entry->setPlaceholderText(blank);
    return entry;
}

} // namespace

StudyForm::StudyForm()
    : m_preset(choiceBox("Preset", {}, [this](int index) { choosePreset(index); })),
      m_solvers(withName(new QPlainTextEdit, "Solvers",
                         "One a line: a rule, then any settings, as in HZ:search=approximate-wolfe:c2=0.9")),
      m_suite(choiceBox("Suite", {}, [](int) {})),
      m_match(filterEntry("Name filter", "any name", "Part of a name, or a pattern with * and ?")),
      m_smallest(filterEntry("Smallest n", "1")), m_largest(filterEntry("Largest n", "any")),
      m_start(button("Run study",
                     "Run every solver on every instance, or cancel. A cancelled study resumes where it stopped.",
                     [this] { m_running ? emit cancelRequested() : emit startRequested(); })),
      m_progress(withName(new QProgressBar, "Study progress")) {
    for (const Comparison& comparison : paperComparisons())
        m_preset->addItem(qt(comparison.title));
    m_preset->addItem("The runs of this session");
    m_preset->setPlaceholderText("Your own list");
    for (const NamedSuite& suite : namedSuites())
        addChoice(*m_suite, suite.name, suite.help, qt(suite.name));
    m_suite->addItem("every file in the SIF folder", "folder");
    for (QComboBox* box : {m_preset, m_suite})
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_solvers->setTabChangesFocus(true);
    m_solvers->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_solvers->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    m_solvers->setMinimumHeight(6 * fontMetrics().height());
    m_places->setForegroundRole(QPalette::PlaceholderText);
    connect(m_solvers, &QPlainTextEdit::textChanged, this, [this] { m_preset->setCurrentIndex(-1); });
    connect(m_stopping, &StoppingEditor::edited, m_stopping, &StoppingEditor::display);

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(headingLabel("Solvers"));
    layout->addWidget(m_preset);
    layout->addWidget(m_solvers, 1);
    layout->addWidget(headingLabel("Problems"));
    layout->addWidget(m_suite);
    layout->addLayout(
        row({button("SIF folder…", "Choose the folder of SIF files", [this] { emit sifFolderRequested(); }),
             button("Suite file…", "A table with the columns problem, params and n",
                    [this] { emit suiteFileRequested(); })}));
    layout->addLayout(row({plainLabel("Name"), m_match}));
    layout->addLayout(row({plainLabel("n from"), m_smallest, plainLabel("to"), m_largest}));
    layout->addWidget(foldout("Stopping in a study", m_stopping));
    layout->addWidget(m_start);
    layout->addWidget(m_progress);
    layout->addLayout(row(
        {button("Results file…", "Choose the file that rows are written to", [this] { emit resultsFileRequested(); }),
         button("Add results…", "Compare with the results in other files", [this] { emit loadRequested(); })}));
    layout->addWidget(m_places);
    choosePreset(0);
    showProgress(false, 0, 1, {});
}

void StudyForm::choosePreset(int index) {
    if (index < std::ssize(paperComparisons()))
        setSolvers(paperComparisons()[index].solvers);
    else
        emit sessionSolversRequested();
    m_preset->setCurrentIndex(index);
}

void StudyForm::setSolvers(const std::string& list) {
    m_solvers->setPlainText(qt(joined(splitList(list, ','), "\n")));
}

void StudyForm::setSuiteFile(const QString& path) {
    m_suite->addItem(path.section('/', -1), path);
    m_suite->setCurrentIndex(m_suite->count() - 1);
}

void StudyForm::resetSuite() {
    m_suite->setCurrentIndex(0);
    for (TextEntry* entry : {m_match, m_smallest, m_largest})
        entry->clear();
    m_stopping->display({});
}

StudyRequest StudyForm::request() const {
    const auto size = [](const TextEntry* entry, std::size_t blank) {
        const auto value = enteredNumber(entry->text().trimmed().toStdString(), "n");
        return value ? checkedDimension(*value) : blank;
    };
    return {{m_suite->currentData().toString().toStdString(),
             {},
             m_match->text().trimmed().toStdString(),
             size(m_smallest, 0),
             size(m_largest, SuiteSource().largest)},
            parseSolvers(m_solvers->toPlainText().toStdString()),
            m_stopping->stopping()};
}

void StudyForm::showProgress(bool running, std::size_t done, std::size_t total, const QString& text) {
    m_running = running;
    m_start->setText(running ? "Cancel" : "Run study");
    m_progress->setMaximum(static_cast<int>(std::max<std::size_t>(total, 1)));
    m_progress->setValue(static_cast<int>(done));
    m_progress->setFormat(text);
}

void StudyForm::showPlaces(const QString& sifFolder, const QString& chosenFile, const QString& resultsFile) {
    const auto brief = [](const QString& path, const QString& none) {
        return path.isEmpty() ? none : path.section('/', -1, -1, QString::SectionSkipEmpty);
    };
    m_places->setText("SIF folder: " + brief(sifFolder, "none") +
                      "\nResults: " + brief(chosenFile, "kept automatically"));
    m_places->setToolTip(plainToolTip((sifFolder + "\n" + resultsFile).trimmed()));
}

} // namespace matdl
