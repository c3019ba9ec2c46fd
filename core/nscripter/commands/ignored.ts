/** Commands that do nothing here. Their arguments are not read. */
import { calledAs, command, type Command } from './command.js';

function ignored(names: string, reason: string): Command {
  return command(`${names.replaceAll(' ', '|')} ...`, `Ignored: ${reason}`, () => {});
}

function unsupported(names: string, what: string): Command {
  const skip: Command['run'] = (engine, args) => engine.log('halfblock', 'warning', unsupportedMessage(calledAs(args)));
  return command(`${names.replaceAll(' ', '|')} ...`, `Not supported, with a warning: ${what}`, skip, {
    isUnsupported: true,
  });
}

export function unsupportedMessage(name: string): string {
  return `'${name}' is not supported, and is skipped`;
}

export const IGNORED_COMMANDS: readonly Command[] = [
  ignored(
    'versionstr killmenu resetmenu insertmenu deletemenu mousecursor mousemode movemousecursor minimizewindow mode_ext mode_saya mode_wave_demo menu_waveon menu_waveoff menu_click_def menu_click_page menu_automode savedir getreg spi soundpressplgin steamsetachieve errorsave',
    'there is no window, menu bar, registry or plug-in',
  ),
  ignored(
    'menusetwindow menuselectcolor windoweffect windowchip lookbackbutton lookbacksp lookbackon lookbackoff maxkaisoupage setcursor abssetcursor clickvoice selectvoice menuselectvoice lookbackvoice shadedistance transbtn btrans bcursor bdown getmouseover getpageup btndown useescspc getfunction getinsert getmclick',
    "menus, the backlog, the click prompt and the keys are halfblock's own",
  ),
  ignored(
    'defaultfont spfont language english addkinsoku setkinsoku kinsoku tateyoko h_mapfont h_rendering h_ligate h_fontstyle h_speedpercent pmapfont prendering pligate pfontstyle pindentstr pbreakstr vsp_when',
    'text has one font, and is wrapped to fit',
  ),
  ignored(
    'kidokuskip kidokumode automode autosaveoff effectcut effectskip effectblank ofscpy ofscopy spreload bgmdownmode cdfadeout',
    'it is always so, or nothing depends on it',
  ),
  unsupported('avi mpegplay movie', 'video'),
  unsupported('layermessage setlayer exec_dll getret luacall luasub', 'plug-ins and Lua'),
  unsupported('shell winexec', 'a game starts no programs'),
  command(
    'input $v,prompt,default[,...]',
    'Not supported, with a warning: typed input; the variable gets the default',
    (engine, args) => {
      engine.log('halfblock', 'warning', unsupportedMessage('input'));
      args.set(0, args.text(2));
    },
    { isUnsupported: true },
  ),
  unsupported('inputstr inputnum textfield', 'typed input; the variable keeps its value'),
  unsupported('sp_rgb_gradation drawbg2 drawsp3 drawtext', 'these drawing commands'),
];
