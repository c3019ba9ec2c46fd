version "4.10"

#include "zscript/game.zs"
#include "zscript/waves.zs"
#include "zscript/drawing.zs"
#include "zscript/bee.zs"
#include "zscript/pests.zs"
#include "zscript/pause-menu.zs"
