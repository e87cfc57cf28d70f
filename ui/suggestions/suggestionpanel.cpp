#include "ui/suggestions/suggestionpanel.h"

#include "core/genres/rooms/roomgame.h"
#include "core/text.h"
#include "ui/art/mapart.h"
#include "ui/common/actions.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/packs/packdialog.h"
#include "ui/suggestions/explorer.h"
#include "ui/suggestions/generatorpanel.h"
#include "ui/suggestions/stagedialog.h"
#include "ui/suggestions/targetpanel.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QCheckBox>
#include <QGuiApplication>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSlider>
#include <QToolButton>

namespace tilewright::ui {
namespace {

constexpr int suggestionCount = 12;
// In milliseconds. The first gathers the changes that one action makes into one request. The second lets a
// designer make the next stroke on an example before it is learnt anew.
constexpr int pauseForOneAction = 5;
constexpr int pauseForExamples = 350;

} // namespace

SuggestionPanel::SuggestionPanel(Editor& editor, Canvas& canvas, ModelLibrary& library, LiveCheck& check)
    : m_editor(editor)
    , m_document(editor.document())
    , m_canvas(canvas)
    , m_library(library)
    , m_source(new GeneratorPanel(m_document, library))
    , m_wishes(new TileWishes(m_document))
    , m_targets(new TargetPanel(m_document, m_wishes))
    , m_modes(new QButtonGroup(this))
    , m_distance(new QSlider(Qt::Horizontal))
    , m_distanceRow(new QWidget)
    , m_generate(makeButton("Generate", "generate"))
    , m_stop(withTip(makeButton("Stop", "stopGenerating"), "End the search, and keep what it has found"))
    , m_stages(makeButton("Stages…", "showStages"))
    , m_explore(withTip(makeButton("Explore…", "explore"),
                        "See a grid of levels over two measures, bred from this one"))
    , m_automatic(withTip(new QCheckBox("Refresh as I edit"), "Look for new suggestions after each change"))
    , m_status(makeParagraph("muted", "suggestionStatus"))
    , m_gallery(new Gallery("suggestions", Gallery::Shape::Grid))
    , m_suggester(library, *m_gallery)
{
    m_commands = {
        makeAction(this, {"generateAction", "&Generate", {"Ctrl+G"}}, [this] { generate(); }),
        makeAction(this, {"moreLikeThis", "More &Like This", {"Ctrl+M"}}, [this] { setMode(LikeThis); }),
        makeAction(this, {"regenerateSelection", "Regenerate &Selection", {"Ctrl+Shift+G"}},
                   [this] { setMode(InSelection); }),
        makeAction(this, {"easier", "Make It &Easier", {"Ctrl+["}}, [this] { setMode(Easier); }),
        makeAction(this, {"harder", "Make It &Harder", {"Ctrl+]"}}, [this] { setMode(Harder); }),
        makeAction(this,
                   {"generatePack",
                    "Make a Pac&k…",
                    {"Ctrl+P"},
                    "pack",
                    "Make levels that rise in difficulty, with this level's targets and locks."},
                   [this] { generatePack(); })};
    packAction()->setIconText("Pack");
    const auto compare = [this, &check] {
        m_gallery->compareWith({m_document.sketch().level, check.analysis().value_or(Analysis())});
    };
    connect(&check, &LiveCheck::changed, this, compare);
    compare();
    buildLayout();
    connectSignals();
    onInputChanged();
}

void SuggestionPanel::buildLayout()
{
    const std::array<std::pair<const char*, const char*>, 5> modes{
        {{"New", "New levels: fill every cell that is not locked"},
         {"Like this", "Variations on the level as it is"},
         {"Selection", "Change only the selected cells"},
         {"Easier", "Make it easier, by changing as few cells as possible"},
         {"Harder", "Make it harder, by changing as few cells as possible"}}};
    auto* modeRow = new QHBoxLayout;
    modeRow->setSpacing(0);
    for (int mode = 0; mode < std::ssize(modes); ++mode) {
        auto* button = new QToolButton;
        button->setObjectName("mode" + QString::number(mode));
        button->setProperty("role", "segment");
        button->setText(modes[mode].first);
        button->setToolTip(modes[mode].second);
        button->setCheckable(true);
        button->setChecked(mode == NewLevels);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        m_modes->addButton(button, mode);
        modeRow->addWidget(button);
    }
    m_distance->setObjectName("distance");
    m_distance->setAccessibleName("How far from this level");
    m_distance->setToolTip("How far the suggestions may stray from this level");
    m_distance->setRange(5, 90);
    m_distance->setValue(25);
    m_distanceRow->setLayout(makeRow({makeLabel("Close", "muted"), m_distance, makeLabel("Far", "muted")}));
    m_distanceRow->layout()->setContentsMargins({});
    m_generate->setProperty("role", "primary");
    m_generate->setToolTip("Twelve more, from a new seed (Ctrl+G)");
    m_stop->hide();
    m_stages->hide();
    m_stages->setToolTip("See step by step how the suggestions were made");
    m_automatic->setObjectName("automatic");
    m_automatic->setChecked(true);
    m_gallery->setContextMenuPolicy(Qt::CustomContextMenu);

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_source);
    layout->addWidget(m_targets);
    layout->addSpacing(4);
    layout->addLayout(modeRow);
    layout->addWidget(m_distanceRow);
    layout->addLayout(makeRow({m_generate, m_stop, m_stages, m_explore, nullptr, m_automatic}));
    layout->addWidget(m_gallery, 1);
    layout->addWidget(m_status);
}

void SuggestionPanel::connectSignals()
{
    m_delay.setSingleShot(true);
    connect(&m_delay, &QTimer::timeout, this, &SuggestionPanel::generate);
    connect(m_generate, &QPushButton::clicked, this, &SuggestionPanel::generate);
    connect(m_stop, &QPushButton::clicked, &m_suggester, &Suggester::cancel);

    connect(&m_document, &Document::currentChanged, this, &SuggestionPanel::onInputChanged);
    connect(&m_document, &Document::mapArtChanged, this, [this] {
        m_gallery->useMapArt(m_document.shownMapArt());
        onInputChanged();
    });
    connect(&m_editor, &Editor::selectionChanged, this, &SuggestionPanel::onInputChanged);
    connect(m_modes, &QButtonGroup::idClicked, this, &SuggestionPanel::onInputChanged);
    connect(m_distance, &QSlider::valueChanged, this, &SuggestionPanel::onInputChanged);
    connect(m_source, &GeneratorPanel::parametersChanged, this, &SuggestionPanel::onInputChanged);
    connect(m_wishes, &TileWishes::changed, this, &SuggestionPanel::onInputChanged);
    connect(m_explore, &QPushButton::clicked, this, &SuggestionPanel::explore);
    connect(m_automatic, &QCheckBox::toggled, this, &SuggestionPanel::onInputChanged);
    connect(m_source, &GeneratorPanel::generatorChanged, this, [this] {
        onInputChanged();
        loadReachedRanges();
    });
    connect(&m_document, &Document::projectReplaced, this, &SuggestionPanel::loadReachedRanges);
    connect(&m_library, &ModelLibrary::modelUpdated, this, &SuggestionPanel::loadReachedRanges);
    connect(m_stages, &QPushButton::clicked, this, [this] { showStages(0); });
    connect(&m_suggester, &Suggester::exampleFailed, this, &SuggestionPanel::showTrouble);

    // Most searches end before anyone could press Stop, so it appears only for the others.
    connect(&m_suggester, &Suggester::progressed, m_stop, &QWidget::show);
    connect(&m_suggester, &Suggester::busyChanged, m_stop, &QWidget::hide);
    connect(&m_suggester, &Suggester::progressed, m_status, &QLabel::setText);
    connect(&m_suggester, &Suggester::finished, this, &SuggestionPanel::showResult);
    connect(m_gallery, &Gallery::hovered, this, &SuggestionPanel::preview);
    connect(m_gallery, &Gallery::chosen, this, [this](int index) {
        apply(index, QGuiApplication::keyboardModifiers() == Qt::ControlModifier || sparesCurrentLevel());
    });
    connect(m_gallery, &QWidget::customContextMenuRequested, this, [this](QPoint point) {
        const int index = m_gallery->indexAt(point).row();
        if (index < 0)
            return;
        QMenu menu;
        menu.addAction("Apply", this, [this, index] { apply(index, false); });
        menu.addAction("Add as a New Level", this, [this, index] { apply(index, true); });
        if (m_gallery->levels()[index].stages)
            menu.addAction("Show Its Stages…", this, [this, index] { showStages(index); });
        menu.exec(m_gallery->mapToGlobal(point));
    });
}

void SuggestionPanel::setActive(bool active)
{
    if (active == isEnabled())
        return;
    setEnabled(active);
    if (!active && m_suggester.busy()) {
        m_suggester.abandon();
        m_asked.reset();
    }
    onInputChanged();
    for (QAction* command : std::as_const(m_commands))
        command->setEnabled(active);
}

void SuggestionPanel::forgetSuggestions()
{
    m_asked.reset();
    onInputChanged();
}

SuggestionPanel::Query SuggestionPanel::basicWish() const
{
    Query query{.entry = m_source->entry(),
                .sketch = m_document.sketch(),
                .targets = m_document.current().targets,
                .parameters = m_source->parameters(),
                .restrictions = m_wishes->restrictions()};
    query.entry.inTraining = false;
    // A suggestion is of little use if the designer's map cannot hold it.
    if (const auto& map = m_document.mapArt(); map != nullptr && map->limits().size == query.sketch.size()) {
        query.sketch = map->limits().withFixedCellsLocked(std::move(query.sketch));
        query.restrictions.forbidden |= map->limits().tilesToAvoid(m_document.game(), query.sketch.level);
    }
    return query;
}

SuggestionPanel::Query SuggestionPanel::currentWish() const
{
    Query query = basicWish();
    const int mode = m_modes->checkedId();
    if (mode == LikeThis)
        query.likeness = 1 - m_distance->value() / 100.0;
    if (mode == Easier || mode == Harder)
        query.slope = mode == Easier ? Slope::Easier : Slope::Harder;
    if (mode == InSelection) {
        for (const Cell cell : query.sketch.freeCells()) {
            if (!m_editor.selection() || !m_editor.selection()->contains(cell))
                query.sketch.locks[cell] = Lock::Locked;
        }
    }
    return query;
}

Request SuggestionPanel::requestFor(const Query& query)
{
    return {.sketch = query.sketch,
            .targets = query.targets,
            .count = suggestionCount,
            .seed = freshSeed(),
            .parameters = query.parameters,
            .likeness = query.likeness,
            .effort = Suggester::interactiveEffort,
            .forbidden = query.restrictions.forbidden,
            .needed = query.restrictions.needed,
            .neededRules = query.restrictions.neededRules};
}

void SuggestionPanel::setMode(Mode mode)
{
    m_modes->button(mode)->setChecked(true);
    onInputChanged();
    generate();
}

void SuggestionPanel::onInputChanged()
{
    m_distanceRow->setVisible(m_modes->checkedId() == LikeThis);
    m_explore->setVisible(m_document.game().hasStyle());
    // Rooms are changed whole, on the Map page.
    const bool hasSlopes = RoomGame::from(m_document.game()) == nullptr;
    for (const Mode mode : {Easier, Harder})
        m_modes->button(mode)->setVisible(hasSlopes);
    if (!hasSlopes && m_modes->checkedId() >= Easier)
        m_modes->button(NewLevels)->setChecked(true);
    Query query = currentWish();
    const bool otherExamples = !m_rangesExamples.empty() && query.entry.examples != m_rangesExamples;
    if (m_rangesSize != m_document.sketch().size() || query.entry.examples != m_rangesExamples)
        loadReachedRanges();
    preview(-1);

    // Applying a suggestion, or undoing that, leaves the others there to be compared.
    if (m_asked && std::ranges::count(m_gallery->levels(), query.sketch.level, &Suggestion::level) > 0 &&
        m_asked->sketch.enforce(query.sketch.level) == query.sketch.level) {
        query.sketch.level = m_asked->sketch.level;
        if (!m_document.marksExamples() && query.entry.learnsFromExamples())
            query.entry.examples = m_asked->entry.examples;
    }
    if (query == m_asked)
        return;

    m_asked.reset();
    m_suggester.abandon();
    m_gallery->setLevels(m_document.game(), {});
    m_gallery->setPlaceholder(m_automatic->isChecked() ? "" : "Press Generate for suggestions.");
    showResult({}, std::nullopt);
    if (m_automatic->isChecked() && isEnabled())
        m_delay.start(otherExamples ? pauseForExamples : pauseForOneAction);
    else
        m_delay.stop();
}

void SuggestionPanel::generate()
{
    m_delay.stop();
    m_asked = currentWish();
    showResult({}, std::nullopt);
    if (m_modes->checkedId() == InSelection && !m_editor.selection()) {
        m_gallery->setPlaceholder("Drag over part of the level with the Select tool (R).");
        return;
    }
    Request request = requestFor(*m_asked);
    request.withStages = true;
    m_suggester.start(m_asked->entry, request, m_asked->slope);
}

void SuggestionPanel::loadReachedRanges()
{
    m_rangesSize = m_document.sketch().size();
    m_rangesExamples = m_source->entry().examples;
    m_rangeLoader.start([this, &library = m_library, entry = m_source->entry(),
                         size = m_rangesSize](const BackgroundTask::Context& context) {
        context.post([this, ranges = library.load(entry).generator().reachNear(size)] {
            m_targets->setRanges(ranges);
        });
    });
}

void SuggestionPanel::showResult(const QString& summary, const std::optional<Shortfall>& shortfall)
{
    if (summary.isEmpty()) {
        m_trouble.reset();
        m_canvas.setTrouble(std::nullopt);
    }
    const bool hasStages = !summary.isEmpty() && m_gallery->count() > 0 && m_gallery->levels().front().stages;
    m_stages->setVisible(hasStages || m_trouble);
    m_status->setText(
        summary.isEmpty() ? " " : summary + (shortfall ? "." : ". Hover to compare; click to take one."));
    setRole(m_status, shortfall ? "warning" : "muted");
    m_canvas.setBlamedLocks(shortfall ? shortfall->locks : std::vector<Cell>());
}

void SuggestionPanel::preview(int index)
{
    if (index < 0) {
        m_canvas.setLayer(Canvas::Layer::Preview, std::nullopt);
        return;
    }
    const Level& level = m_gallery->levels()[index].level;
    Overlay overlay{.level = level, .changes = changedCells(m_document.sketch().level, level)};
    const QString changes = qt(counted(std::ssize(overlay.changes), "cell"));
    overlay.banner = overlay.changes.empty() ? "This is the level as it is"
                     : sparesCurrentLevel()
                         ? "Click to add as a new level; the example stays as it is"
                         : "Click to change " + changes + ", or Ctrl+click to add as a new level";
    if (m_modes->checkedId() >= Easier && !overlay.changes.empty())
        m_canvas.reveal(overlay.changes.front());
    if (!m_document.game().genre().presentation().marksChanges && m_modes->checkedId() == NewLevels)
        overlay.changes.clear();
    m_canvas.setLayer(Canvas::Layer::Preview, std::move(overlay));
}

void SuggestionPanel::apply(int index, bool asNewLevel)
{
    if (index >= m_gallery->count())
        return;
    Level level = m_gallery->levels()[index].level;
    if (!asNewLevel) {
        m_document.paint("Apply suggestion", std::move(level), m_suggester.origin());
        return;
    }
    Sketch sketch(std::move(level), m_document.sketch().locks);
    const ProjectLevel& current = m_document.current();
    m_document.insertLevels("Add suggestion", {{.name = m_document.unusedName(),
                                                .sketch = std::move(sketch),
                                                .targets = current.targets,
                                                .origin = m_suggester.origin(),
                                                .map = current.map,
                                                .idInMap = current.idInMap}});
}

/// A click must not overwrite the very example that the suggestions come from.
bool SuggestionPanel::sparesCurrentLevel() const
{
    return m_document.current().isExample && m_source->entry().learnsFromExamples() &&
           m_modes->checkedId() < InSelection;
}

void SuggestionPanel::showTrouble(const ExampleError::Trace& trace)
{
    m_canvas.setTrouble(trace);
    if (trace.route.empty())
        return;
    if (trace.level == m_document.sketch().level)
        m_canvas.reveal(trace.route.back());
    Stage stage{.title = "How far the agent came",
                .description = "It found no way on from the marked cell.",
                .level = trace.level,
                .heat = Grid<float>(trace.level.size()),
                .marks = trace.faults};
    for (const Cell cell : trace.route)
        stage.heat[cell] = 1;
    m_trouble = std::make_shared<const Stages>(1, std::move(stage));
}

void SuggestionPanel::showStages(int index)
{
    std::vector<std::shared_ptr<const Stages>> levels;
    for (const Suggestion& level : m_gallery->levels())
        levels.push_back(level.stages);
    if (m_trouble)
        levels = {m_trouble};
    if (index < std::ssize(levels) && std::ranges::count(levels, nullptr) == 0)
        StageDialog(m_document.game(), std::move(levels), index, this).exec();
}

void SuggestionPanel::explore()
{
    delete findChild<Explorer*>();
    (new Explorer(m_document, [this] { return requestFor(basicWish()); }, this))->show();
}

void SuggestionPanel::generatePack()
{
    PackDialog dialog(m_library, m_source->entry(), requestFor(basicWish()), this);
    if (dialog.exec() == QDialog::Accepted)
        m_document.insertLevels("Generate pack", dialog.levels());
}

} // namespace tilewright::ui
