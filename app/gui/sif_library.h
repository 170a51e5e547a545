#pragma once

#include "app/gui/workbench.h"
#include "solver/problems/sif/folder.h"

namespace matdl {

/// The user's folder of SIF files, listed in the background. It is the one last chosen, or else MASTSIF.
class SifLibrary : public QObject {
    Q_OBJECT

public:
    explicit SifLibrary(Workbench& workbench);

    [[nodiscard]] const Path& folder() const { return m_folder; }
    void setFolder(const Path& folder);

signals:
    void listed(const std::vector<matdl::sif::Listing>& files);

private:
    void list();

    Workbench& m_workbench;
    Path m_folder;
    Task<std::vector<sif::Listing>> m_task;
};

} // namespace matdl
