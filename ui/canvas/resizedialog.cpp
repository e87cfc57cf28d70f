#include "ui/canvas/resizedialog.h"

#include "core/genres/genre.h"
#include "core/text.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QButtonGroup>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace tilewright::ui {

ResizeDialog::ResizeDialog(const Game& game, Sketch sketch, QWidget* parent)
    : QDialog(parent)
    , m_game(game)
    , m_sketch(std::move(sketch))
    , m_width(makeSpinBox("width", 1, game.info().largestSize.width, m_sketch.size().width))
    , m_height(makeSpinBox("height", 1, game.info().largestSize.height, m_sketch.size().height))
    , m_anchors(new QButtonGroup(this))
{
    setWindowTitle("Resize Level");
    setMinimumWidth(320);
    m_width->setSingleStep(unit().width);
    m_height->setSingleStep(unit().height);
    auto* anchors = new QGridLayout;
    anchors->setSpacing(2);
    anchors->setColumnStretch(3, 1);
    const QString arrows = "↖↑↗←•→↙↓↘";
    for (int i = 0; i < arrows.size(); ++i) {
        auto* button = new QPushButton(arrows[i]);
        button->setCheckable(true);
        button->setAutoDefault(false);
        button->setChecked(i == 0);
        button->setFixedSize(30, 30);
        m_anchors->addButton(button, i);
        anchors->addWidget(button, i / 3, i % 3);
    }
    QLabel* note = makeParagraph("warning", "resizeWarning");
    note->setMinimumHeight(2 * fontMetrics().height());
    QDialogButtonBox* buttons = makeDialogButtons(this, "Resize");

    auto* form = new QFormLayout(this);
    form->addRow("&Width", m_width);
    form->addRow("&Height", m_height);
    form->addRow("Keep at", anchors);
    form->addRow(note);
    form->addRow(buttons);

    const auto update = [this, note, buttons] {
        note->setText(warning());
        buttons->button(QDialogButtonBox::Ok)->setEnabled(!m_game.sizeProblem(newSize()));
    };
    connect(m_width, &QSpinBox::valueChanged, this, update);
    connect(m_height, &QSpinBox::valueChanged, this, update);
    connect(m_anchors, &QButtonGroup::idClicked, this, update);
    update();
}

Size ResizeDialog::newSize() const
{
    return {m_width->value(), m_height->value()};
}

Cell ResizeDialog::offset() const
{
    const int anchor = m_anchors->checkedId();
    const auto [across, down] = unit();
    return {(newSize().width - m_sketch.size().width) / across * (anchor % 3) / 2 * across,
            (newSize().height - m_sketch.size().height) / down * (anchor / 3) / 2 * down};
}

Size ResizeDialog::unit() const
{
    return m_game.genre().sizeStep(m_game);
}

QString ResizeDialog::warning() const
{
    if (const auto problem = m_game.sizeProblem(newSize()))
        return sentence(*problem) + ".";
    const auto lost = std::ranges::count_if(
        m_sketch.lockedCells(), [this](Cell cell) { return !newSize().contains(cell + offset()); });
    return lost == 0 ? "" : "This cuts off " + qt(counted(lost, "locked cell")) + ".";
}

} // namespace tilewright::ui
