#include "app/session/session_file.h"

#include "solver/method/method_text.h"
#include "solver/problems/sif/folder.h"

#include <nlohmann/json.hpp>

#include <charconv>

namespace matdl {
namespace {

using OrderedJson = nlohmann::ordered_json;
constexpr Count largestCount = 1'000'000'000'000'000;

OrderedJson problemJson(const ProblemSpec& spec, const Path& folder) {
    OrderedJson json;
    if (spec.kind == ProblemSpec::Kind::Sif) {
        const Path file = absolute(pathFromUtf8(spec.source));
        std::error_code error;
        const Path nearby = proximate(file, folder, error);
        json = {
            {"sif", toUtf8(error ? file : nearby)}, {"sif_was_at", toUtf8(file)}, {"ignore_bounds", spec.ignoreBounds}};
    } else {
        json[spec.kind == ProblemSpec::Kind::Formula ? "formula" : "built_in"] = spec.source;
    }
    if (spec.n)
        json["n"] = *spec.n;
    if (!spec.parameters.empty())
        json["parameters"] = spec.parameters;
    return json;
}

std::string locateSif(const JsonField& field, const SessionPlaces& places) {
    const Path written = pathFromUtf8(field.at("sif").text());
    std::vector<Path> candidates{places.folder / written};
    if (const auto old = field.find("sif_was_at"))
        candidates.push_back(pathFromUtf8(old->text()));
    candidates.push_back(places.folder / written.filename());
    if (!places.sifFolder.empty())
        candidates.push_back(places.sifFolder / written.filename());
    for (const Path& candidate : candidates)
        if (std::error_code ignored; is_regular_file(candidate, ignored))
            return toUtf8(weakly_canonical(candidate, ignored));
    field.fail("the SIF file " + inQuotes(toUtf8(written)) +
               " was not found; put it beside this file or in the SIF folder");
}

ProblemSpec readProblem(const JsonField& field, const SessionPlaces& places) {
    field.allowOnly({"built_in", "formula", "sif", "sif_was_at", "n", "parameters", "ignore_bounds"});
    const auto given = [&](const char* key) { return field.find(key) ? 1 : 0; };
    if (given("built_in") + given("formula") + given("sif") != 1)
        field.fail("expected exactly one of 'built_in', 'formula' and 'sif'");
    ProblemSpec spec;
    if (field.find("sif"))
        spec = {ProblemSpec::Kind::Sif, locateSif(field, places)};
    else if (const auto formula = field.find("formula"))
        spec = {ProblemSpec::Kind::Formula, formula->text()};
    else
        spec.source = field.at("built_in").text();
    if (const auto n = field.find("n"))
        spec.n = n->whole(1, largestCount);
    if (const auto parameters = field.find("parameters"))
        for (const std::string& name : parameters->keys())
            spec.parameters[name] = parameters->at(name).number();
    if (const auto ignore = field.find("ignore_bounds"))
        spec.ignoreBounds = ignore->truth();
    return spec;
}

std::string colourText(unsigned colour) {
    std::string text(7, '0');
    std::to_chars(text.data(), text.data() + text.size(), 0x1000000U | colour, 16);
    return text.replace(0, 1, "#");
}

unsigned readColour(const JsonField& field) {
    const std::string text = field.text();
    unsigned colour = 0;
    if (text.size() != 7 || text[0] != '#' ||
        std::from_chars(text.data() + 1, text.data() + 7, colour, 16).ptr != text.data() + 7)
        field.fail("expected a colour such as #0072b2");
    return colour;
}

void readRuns(const JsonField& field, Session& session) {
    session.runs.clear();
    for (const JsonField& run : field.items()) {
        run.allowOnly({"method", "colour", "visible"});
        const std::string method = run.at("method").text();
        run.within([&] { session.addRun(parseMethod(method)); });
        if (const auto colour = run.find("colour"))
            session.runs.back().colour = readColour(*colour);
        if (const auto visible = run.find("visible"))
            session.runs.back().visible = visible->truth();
    }
    if (session.runs.empty())
        field.fail("expected at least one run");
    session.view.run = 0;
}

Stopping readStopping(const JsonField& field) {
    field.allowOnly({"gtol", "budget", "max_iterations", "time_limit"});
    Stopping stopping;
    if (const auto value = field.find("gtol"))
        stopping.gradientTolerance = value->number();
    if (const auto value = field.find("budget"))
        stopping.budget = value->whole(0, largestCount);
    if (const auto value = field.find("max_iterations"))
        stopping.iterations = value->whole(0, largestCount);
    if (const auto value = field.find("time_limit"))
        stopping.seconds = value->number();
    field.within([&] { stopping.validate(); });
    return stopping;
}

/// Calls `visit(key, value)` for each option that is an enum.
template <class AnyOptions, class Visit>
void visitChoices(AnyOptions& view, Visit visit) {
    visit("show", view.view);
    visit("convergence_y", view.ordinate);
    visit("convergence_x", view.abscissa);
    visit("convergence_scale", view.scale);
    visit("slice", view.slice);
    visit("measure", view.measure);
    visit("means", view.family);
}

ViewOptions readView(const JsonField& field, std::size_t runs) {
    ViewOptions view;
    std::vector<std::string> keys{"run", "iteration", "coordinates"};
    visitChoices(view, [&]<class Enum>(const char* key, Enum& value) {
        keys.emplace_back(key);
        if (const auto given = field.find(key)) {
            const std::string word = given->text();
            value = given->within([&] { return valueNamed<Enum>(word, "value"); });
        }
    });
    field.allowOnly(keys);
    if (const auto run = field.find("run"))
        view.run = run->whole(1, static_cast<Count>(runs)) - 1;
    if (const auto iteration = field.find("iteration"))
        view.iteration = iteration->whole(0, largestCount);
    if (const auto coordinates = field.find("coordinates")) {
        const auto items = coordinates->items();
        if (items.size() != 2)
            coordinates->fail("expected two numbers");
        for (std::size_t i = 0; i < 2; ++i)
            view.coordinates[i] = items[i].whole(1, largestCount) - 1;
    }
    return view;
}

template <class Value>
OrderedJson orNull(const std::optional<Value>& value) {
    return value ? OrderedJson(*value) : OrderedJson();
}

} // namespace

std::string formatSession(const Session& session, const Path& folder) {
    OrderedJson json{{"format", "matdl-session"},
                     {"version", sessionFormat},
                     {"problem", problemJson(session.problem, folder)},
                     {"start", orNull(session.start)}};
    // Spelled out, so that a session keeps its numbers if a named configuration is improved.
    for (const RunSpec& run : session.runs)
        json["runs"].push_back(
            {{"method", spelledOut(run.method)}, {"colour", colourText(run.colour)}, {"visible", run.visible}});
    const Stopping& stopping = session.stopping;
    json["stopping"] = {{"gtol", stopping.gradientTolerance},
                        {"budget", orNull(stopping.budget)},
                        {"max_iterations", orNull(stopping.iterations)},
                        {"time_limit", orNull(stopping.seconds)}};
    const ViewOptions& view = session.view;
    json["view"] = {{"run", view.run + 1},
                    {"iteration", orNull(view.iteration)},
                    {"coordinates", {view.coordinates[0] + 1, view.coordinates[1] + 1}}};
    visitChoices(view, [&](const char* key, auto value) { json["view"][key] = named(value).name; });
    return json.dump(2, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

void saveSession(const Session& session, const Path& path) {
    writeAtomically(path, formatSession(session, absolute(path).parent_path()));
}

Session readSessionParts(const JsonField& field, Session base, const SessionPlaces& places) {
    if (const auto problem = field.find("problem")) {
        base.problem = readProblem(*problem, places);
        base.start.reset();
    }
    if (const auto start = field.find("start")) {
        Vector& point = base.start.emplace();
        for (const JsonField& entry : start->items())
            point.push_back(entry.number());
    }
    if (const auto runs = field.find("runs"))
        readRuns(*runs, base);
    if (const auto stopping = field.find("stopping"))
        base.stopping = readStopping(*stopping);
    if (const auto view = field.find("view"))
        base.view = readView(*view, base.runs.size());
    return base;
}

Session openSession(const Path& path, const Path& sifFolder) {
    return parseFile(path, [&](std::string_view text) {
        const JsonField root = JsonField::parse(text, "matdl-session", sessionFormat);
        root.allowOnly({"format", "version", "problem", "start", "runs", "stopping", "view"});
        if (!root.find("problem") || !root.find("runs"))
            root.fail("a session needs both 'problem' and 'runs'");
        return readSessionParts(root, {},
                                {absolute(path).parent_path(), sifFolder.empty() ? sif::defaultFolder() : sifFolder});
    });
}

} // namespace matdl
