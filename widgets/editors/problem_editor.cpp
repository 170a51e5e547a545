#include "widgets/editors/problem_editor.h"

#include "solver/expression/formula_tokens.h"
#include "solver/problems/formula_problem.h"

#include <QPlainTextEdit>
#include <QTextCursor>

namespace matdl {

ProblemEditor::ProblemEditor()
    : m_formula(withName(new QPlainTextEdit, "Formula",
                         "f in x, y, z or x1, x2, …; or with sum(i, 1, n, x[i]^2). Any other name becomes a slider.")),
      m_size(new TextEntry("Number of variables", "n, the number of variables",
                           [this](const std::string& text) {
                               ProblemSpec spec = m_spec;
                               const auto n = enteredNumber(text, "n");
                               spec.n = n ? std::optional(checkedDimension(*n)) : std::nullopt;
                               emit edited(spec, {});
                           })),
      m_start(new TextEntry(
          "Start", "The start, such as 1.5, 2. One number fills every entry; blank restores the standard start.",
          [this](const std::string& text) {
              const auto point = text.empty() ? std::nullopt : std::optional(parseVector(text, "the start"));
              emit startEdited(point && point->size() == 1 ? Vector(m_dimension, point->front()) : point);
          })) {
    m_formula->setTabChangesFocus(true);
    m_formula->setFixedHeight(3 * fontMetrics().height() + 12);
    m_error->setForegroundRole(QPalette::BrightText);
    m_size->setFixedWidth(fontMetrics().horizontalAdvance("10000000"));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_formula, m_error, m_description})
        layout->addWidget(widget);
    layout->addLayout(m_parameterControls);
    layout->addLayout(row({plainLabel("n"), m_size, plainLabel("Start"), m_start}));
    m_error->hide();
    connect(m_formula, &QPlainTextEdit::textChanged, this, &ProblemEditor::formulaTyped);
}

void ProblemEditor::formulaTyped() {
    ProblemSpec spec{ProblemSpec::Kind::Formula, m_formula->toPlainText().toStdString()};
    try {
        const FormulaOutline outline = outlineFormula(spec.source);
        for (const std::string& name : outline.constants)
            spec.parameters[name] = m_spec.parameters.contains(name) ? m_spec.parameters[name] : 1;
        spec.n = outline.scalable ? m_spec.n : std::nullopt;
    } catch (const expression::FormulaError& error) {
        return showFormulaError(error.what(), error.position());
    }
    discardTyping();
    emit edited(spec, "formula");
}

void ProblemEditor::showFormulaError(const QString& message, std::optional<std::size_t> position) {
    m_hasMistake = true;
    m_error->setText(sentence(message));
    m_error->show();
    const std::u32string text = m_formula->toPlainText().toStdU32String();
    QList<QTextEdit::ExtraSelection> marks;
    if (position && !text.empty()) {
        QTextEdit::ExtraSelection mark{QTextCursor(m_formula->document()), {}};
        mark.cursor.setPosition(
            static_cast<int>(QString::fromStdU32String(text.substr(0, std::min(*position, text.size() - 1))).size()));
        mark.cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
        mark.format.setBackground(palette().brightText());
        mark.format.setForeground(palette().base());
        marks << mark;
    }
    m_formula->setExtraSelections(marks);
}

void ProblemEditor::discardTyping() {
    m_hasMistake = false;
    m_error->hide();
    m_formula->setExtraSelections({});
}

void ProblemEditor::focusFormula() {
    m_formula->setFocus();
    m_formula->selectAll();
}

void ProblemEditor::setParameter(const std::string& name, double value) {
    ProblemSpec spec = m_spec;
    std::erase_if(spec.parameters, [&](const auto& entry) { return sameIgnoringCase(entry.first, name); });
    spec.parameters[name] = value;
    discardTyping();
    emit edited(spec, qt(name));
}

void ProblemEditor::displayParameters(const std::vector<ProblemParameter>& parameters) {
    std::vector<std::string> layout;
    layout.reserve(parameters.size());
    for (const ProblemParameter& entry : parameters)
        layout.push_back(entry.parameter.name + entry.parameter.help + formatVector(entry.suggestions));
    if (std::exchange(m_builtFor, layout) != layout) {
        clearLayout(m_parameterControls);
        m_parameterDisplays.clear();
        QWidget* before = m_formula;
        for (const ProblemParameter& entry : parameters) {
            const std::string name = entry.parameter.name;
            if (entry.suggestions.empty()) {
                auto* slider = new ParameterSlider(qt(name), entry.parameter,
                                                   [this, name](double value) { setParameter(name, value); });
                m_parameterControls->addWidget(slider);
                slider->followInTabOrder(before);
                m_parameterDisplays.emplace_back(
                    [slider](const ProblemParameter& now) { slider->display(now.parameter, now.value); });
                continue;
            }
            QComboBox* box =
                choiceBox(qt(name), qt(formatVector(entry.suggestions)).split(','),
                          [this, entry](int index) { setParameter(entry.parameter.name, entry.suggestions[index]); });
            auto* typed = new TextEntry(
                qt(name + " value"), "One of the file's suggestions, or any other value",
                [this, entry](const std::string& text) {
                    setParameter(entry.parameter.name,
                                 enteredNumber(text, qt(entry.parameter.name)).value_or(entry.parameter.initial));
                });
            box->setLineEdit(typed);
            box->setInsertPolicy(QComboBox::NoInsert);
            box->setCompleter(nullptr);
            box->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
            m_parameterControls->addLayout(row({plainLabel(qt(name)), box}));
            setTabOrder(std::exchange(before, box), box);
            m_parameterDisplays.emplace_back(
                [typed](const ProblemParameter& now) { typed->display(qt(formatNumber(now.value))); });
        }
    }
    for (std::size_t i = 0; i < parameters.size(); ++i)
        m_parameterDisplays[i](parameters[i]);
}

void ProblemEditor::display(const ProblemSpec& spec, const Problem& problem, const Vector& start) {
    const bool isFormula = spec.kind == ProblemSpec::Kind::Formula;
    if (!isFormula)
        discardTyping();
    m_spec = spec;
    m_dimension = problem.dimension();
    m_formula->setVisible(isFormula);
    if (isFormula && !m_hasMistake && m_formula->toPlainText() != qt(spec.source)) {
        const QSignalBlocker quiet(m_formula);
        m_formula->setPlainText(qt(spec.source));
    }
    m_description->setVisible(!isFormula);
    m_description->setText(
        qt(spec.kind == ProblemSpec::Kind::Sif ? problem.name + ": " + problem.formula : "f = " + problem.formula)
            .left(200));
    m_description->setToolTip(plainToolTip(qt("Source: " + problem.source) +
                                           (problem.minimum ? "\nMinimum: f* = " + number(*problem.minimum, 12) : "")));
    displayParameters(problem.parameters);
    m_size->display(QString::number(problem.dimension()));
    m_size->setEnabled(problem.scalable);
    const bool isLong = start.size() > 50;
    m_start->setPlaceholderText(isLong ? qt(formatVector(std::span(start).first(4), ", ")) + ", …" : "");
    m_start->display(isLong ? "" : qt(formatVector(start, ", ")));
}

} // namespace matdl
