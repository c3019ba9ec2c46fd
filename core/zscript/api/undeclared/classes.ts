/** The names of GZDoom 4.14's classes that the API lacks, each group after its parent and any scope. */
export const UNDECLARED_CLASSES = `
  Acolyte: AcolyteBlue AcolyteDGreen AcolyteGold AcolyteGray AcolyteLGreen AcolyteRed AcolyteRust AcolyteShadow
  AcolyteTan AcolyteToBe; Actor: ActivatedTimeBomb AlienAspClimber AlienBubbleColumn AlienCeilingBubble AlienChunkLarge
  AlienChunkSmall AlienFloorBubble AlienSpiderLight AmbientSound AmmoFiller Anvil Arachnotron ArachnotronPlasma
  Archvile ArchvileFire Arrow AxeBlood AxePuff Bang4Cloud BaronBall BaronOfHell Barrel BarricadeColumn Bat Beast
  BeastBall BFGBall BFGExtra BigTree BigTree2 Bishop BishopBlur BishopFX BishopMissile BishopPainBlur BishopPuff
  BlastEffect BlasterPuff BlasterSmoke Blood BloodPool BloodscourgeDrop BloodSplash BloodSplashBase BloodSplatter
  BloodyTwitch BlueTorch BossBrain BossEye BrainStem BrassTorch BridgeBall BrownPillar BulletPuff BurningBarrel
  BurningBowl BurningBrazier Cacodemon CacodemonBall CageLight CajunBodyNode CajunTrace Candelabra Candle Candlestick
  CavePillarBottom CavePillarTop CeilingChain CeilingTurret Centaur CentaurFX CentaurShield CentaurSword CFlameFloor
  ChaingunGuy Chandelier ChimneyStack CircleFlame ClericBoss Clink ColonGibs ColorSetter Column CommanderKeen Computer
  CorpseBit CorpseBloodDrip CrossbowFX1 CrossbowFX4 Crusader CrusaderMissile CStaffMissile CStaffPuff CustomBridge
  CustomSprite Cyberdemon Dart DeadAcolyte DeadCrusader DeadMarine DeadPeasant DeadReaver DeadRebel DeadStick
  DeadStrifePlayer Decal Deh_Actor_145 Deh_Actor_146 Deh_Actor_147 Deh_Actor_148 Deh_Actor_149 Deh_Actor_150
  Deh_Actor_151 Deh_Actor_152 Deh_Actor_153 Deh_Actor_154 Deh_Actor_155 Deh_Actor_156 Deh_Actor_157 Deh_Actor_158
  Deh_Actor_159 Deh_Actor_160 Deh_Actor_161 Deh_Actor_162 Deh_Actor_163 Deh_Actor_164 Deh_Actor_165 Deh_Actor_166
  Deh_Actor_167 Deh_Actor_168 Deh_Actor_169 Deh_Actor_170 Deh_Actor_171 Deh_Actor_172 Deh_Actor_173 Deh_Actor_174
  Deh_Actor_175 Deh_Actor_176 Deh_Actor_177 Deh_Actor_178 Deh_Actor_179 Deh_Actor_180 Deh_Actor_181 Deh_Actor_182
  Deh_Actor_183 Deh_Actor_184 Deh_Actor_185 Deh_Actor_186 Deh_Actor_187 Deh_Actor_188 Deh_Actor_189 Deh_Actor_190
  Deh_Actor_191 Deh_Actor_192 Deh_Actor_193 Deh_Actor_194 Deh_Actor_195 Deh_Actor_196 Deh_Actor_197 Deh_Actor_198
  Deh_Actor_199 Deh_Actor_200 Deh_Actor_201 Deh_Actor_202 Deh_Actor_203 Deh_Actor_204 Deh_Actor_205 Deh_Actor_206
  Deh_Actor_207 Deh_Actor_208 Deh_Actor_209 Deh_Actor_210 Deh_Actor_211 Deh_Actor_212 Deh_Actor_213 Deh_Actor_214
  Deh_Actor_215 Deh_Actor_216 Deh_Actor_217 Deh_Actor_218 Deh_Actor_219 Deh_Actor_220 Deh_Actor_221 Deh_Actor_222
  Deh_Actor_223 Deh_Actor_224 Deh_Actor_225 Deh_Actor_226 Deh_Actor_227 Deh_Actor_228 Deh_Actor_229 Deh_Actor_230
  Deh_Actor_231 Deh_Actor_232 Deh_Actor_233 Deh_Actor_234 Deh_Actor_235 Deh_Actor_236 Deh_Actor_237 Deh_Actor_238
  Deh_Actor_239 Deh_Actor_240 Deh_Actor_241 Deh_Actor_242 Deh_Actor_243 Deh_Actor_244 Deh_Actor_245 Deh_Actor_246
  Deh_Actor_247 Deh_Actor_248 Deh_Actor_249 Deh_Actor_250 Demon Demon1 Demon1FX1 Demon2FX1 DemonChunk Dirt1 Dirt2 Dirt3
  Dirt4 Dirt5 Dirt6 DirtClump DoomBuilderCamera DoomImp DoomImpBall DoomUnusedStates Dragon DragonExplosion
  DragonFireball DynamicLight ElectricBolt EntityNest EntityPod Ettin EttinMace EvilEye ExplosiveBarrel
  ExplosiveBarrel2 FadeSetter FastProjectile FatShot Fatso Feather FighterBoss FireBall FireBomb FireBrazier FireDemon
  FireDemonMissile FireDemonRock1 FireDemonSplotch1 FireDroplet FireThing FlameLargeTemp FlameMissile FlamePuff
  FlameSmallTemp FloatingSkull FogPatchSmall FogSpawner ForceFieldGuard FrostMissile FSwordFlame FSwordMissile
  GauntletPuff1 GibbedMarine GlassJunk GlassShard GoldWandFX1 GoldWandPuff1 GreenTorch Grenade GrenadeSmokeTrail
  HammerMissile HammerPuff HangBNoBrain HangingCorpse HangNoGuts HangTLookingDown HangTLookingUp HangTNoBrain
  HangTSkull HateTarget HeadCandles HeadFX1 HeadFX2 HeadFX3 HeadOnAStick HeadsOnAStick HeartColumn HeartsInTank
  HEGrenade Heresiarch HereticImp HereticImpBall HereticImpChunk1 HereticImpChunk2 HolyMissile HolyMissilePuff HolyPuff
  HolySpirit HolyTail HornRodFX1 HornRodFX2 HugeTorch HWaterDrip IceChunk IceFXPuff IceGuy IceGuyBit IceGuyFX IceGuyFX2
  IceGuyWisp1 ID24AmbientKlaxon ID24Banshee ID24BushShort ID24BushShortBurned1 ID24BushShortBurned2 ID24BushTall
  ID24BushTallBurned1 ID24BushTallBurned2 ID24CandelabraShort ID24CaveRockColumn ID24CaveStalactiteLarge
  ID24CaveStalactiteMedium ID24CaveStalactiteSmall ID24CaveStalagmiteLarge ID24CaveStalagmiteMedium
  ID24CaveStalagmiteSmall ID24CeilingLamp ID24Ghoul ID24GhoulBall ID24GrayStalagmite ID24HangingBaronOfHell
  ID24HangingBodyArmsBound ID24HangingBodyBothLegs ID24HangingBodyCrucified ID24HangingChainedBody
  ID24HangingChainedTorso ID24HumanBBQ1 ID24HumanBBQ2 ID24IncineratorFlame ID24IncineratorProjectile
  ID24LargeCorpsePile ID24Mindweaver ID24OfficeChair ID24OfficeLamp ID24PlasmaGuy ID24PlasmaGuyHead ID24PlasmaGuyTorso
  ID24SkullGibs ID24SkullPoleTrio ID24Vassago ID24VassagoFlame Inquisitor InquisitorArm InquisitorShot
  InterpolationPoint InterpolationSpecial InvisibleBridge Ironlich ItemFog KeyGizmoBlue KeyGizmoFloatBlue
  KeyGizmoFloatGreen KeyGizmoFloatYellow KeyGizmoGreen KeyGizmoYellow KlaxonWarningLight KneelingGuy Knight KnightAxe
  Korax KoraxBolt KoraxSpirit LargeTorch LavaSmoke LavaSplash Leaf1 LeafSpawner LightBrownFluorescent LightGlobe
  LightGoldFluorescent Lightning LightningZap LightSilverFluorescent LittleFly LiveStick Loremaster LoreShot LoreShot2
  LostSoul MaceFX1 MaceFX4 Macil1 MageBoss MageStaffFX2 MageWandSmoke MapMarker MaulerPuff MaulerTorpedo
  MaulerTorpedoWave MBFHelperDog Meat Meat2 Meat3 Meat4 Meat5 MediumTorch Merchant MetalPot MiniMissile Minotaur
  MinotaurFX1 MinotaurSmoke MinotaurSmokeExit MorphedMonster MorphProjectile Moss1 Moss2 Mug Mummy MummyFX1 MummySoul
  Oracle OrthographicCamera OutsideLamp PainElemental PalmTree ParticleFountain PathFollower PatrolPoint PatrolSpecial
  PhoenixFX1 PhoenixFX2 PhoenixPuff PhosphorousFire PhosphorousGrenade PickupFlash PileOfGuts PillarAlienPower
  PillarAztec PillarAztecDamaged PillarAztecRuined PillarHugeTech PillarTechno Piston Pitcher PlasmaBall
  PlayerSpeedTrail Pod PodGenerator PodGoo PointPuller PointPusher PoisonBag PoisonBolt PoisonCloud PoleLantern Pot
  PottedTree Pottery1 PotteryBit PowerCoupling PowerCrystal Programmer ProgrammerBase ProjectileBlade Puffy PunchPuff
  QuietusDrop RainPillar RandomSpawner RatBuddy RealGibs Reaver RebelBoots RebelHelmet RebelShirt RedTorch Revenant
  RevenantTracer RevenantTracerSmoke Ripper RipperBall Rock1 Rock2 Rock3 Rocket RocketSmokeTrail RocketTrail Rubble1
  Rubble2 Rubble3 Rubble4 Rubble5 Rubble6 Rubble7 Rubble8 SacrificedGuy ScriptedMarine SecretTrigger SectorFlagSetter
  SectorSilencer SecurityCamera Sentinel SentinelFX1 Serpent SerpentFX SerpentGib1 SerpentHead SerpentTorch
  ShortBlueTorch ShortBush ShortGreenColumn ShortGreenTorch ShortRedColumn ShortRedTorch ShotgunGuy SigilBanner
  SkullColumn SkullHang35 SkullHang45 SkullHang60 SkullHang70 SkyPicker SkyViewpoint SlimeChunk SlimeSplash SludgeChunk
  SludgeSplash SmallBloodPool SmallPillar SmallTorchLit SmallTorchUnlit Snake SnakeProjA SnoutPuff SorcBall Sorcerer1
  Sorcerer2 Sorcerer2FX1 Sorcerer2FX2 Sorcerer2FXSpark Sorcerer2Telefade SorcererFX1 SorcFX1 SorcFX2 SorcFX3
  SorcFX3Explosion SorcFX4 SorcSpark1 SoundEnvironment SoundSequence SoundSequenceSlot SoundWaterfall SoundWind Spark
  SpawnFire SpawnShot SpecialSpot SpectatorCamera SpectralLightningBase SpectralLightningHTail SpectralMonster
  SpiderMastermind SRock1 SRock2 SRock3 SRock4 SStalactiteBig SStalactiteSmall SStalagmiteBig SStalagmiteSmall
  StaffPuff StaffPuff2 StalactiteLarge StalactiteSmall Stalagmite StalagmiteLarge StalagmiteSmall Stalagtite Stalker
  Statue StatueRuined StickInWater Stool StrifeBishop StrifeBurningBarrel StrifeCandelabra StrifeHumanoid StrifePuff
  SummoningDoll SurgeryCrab SVEOreSpawner SwitchableDecoration TableShit1 TableShit10 TableShit2 TableShit3 TableShit4
  TableShit5 TableShit6 TableShit7 TableShit8 TableShit9 TallBush TallGreenColumn TallRedColumn Tank1 Tank2 Tank3 Tank4
  Tank5 Tank6 TargetPractice TechLamp TechLamp2 TechLampBrass TechLampSilver TechPillar TeleGlitter1
  TeleGlitterGenerator1 TeleGlitterGenerator2 TeleportDest TeleportFog TeleportSwirl TeleSmoke TelOtherFX1 Templar
  ThrowingBomb ThrustFloor TorchTree Tray TreeDestructible TreeStub Tub Unknown Volcano VolcanoBlast VolcanoTBlast
  WallTorch WaterBottle WaterDrip WaterDropOnFloor WaterfallSplash WaterFountain WaterSplash WaterSplashBase WaterZone
  Whirlwind Wizard WizardFX1 WolfensteinSS WoodenBarrel Wraith WraithFX1 WraithFX2 WraithFX3 WraithFX4 WraithvergeDrop
  ZArmorChunk ZBannerTattered ZBarrel ZBell ZBlueCandle ZBucket ZCandle ZChainBit32 ZChainBit64 ZChainEndHeart
  ZChainEndHook1 ZChainEndHook2 ZChainEndSkull ZChainEndSpike ZChandelier ZChandelierUnlit ZCorpseHanging ZCorpseKabob
  ZCorpseLynched ZCorpseLynchedNoHeart ZCorpseSitting ZCorpseSleeping ZIronMaiden ZLog ZMossCeiling1 ZMossCeiling2
  ZombieMan ZombieSpawner ZRock1 ZRock2 ZRock3 ZRock4 ZRockBlack ZRockBrown1 ZRockBrown2 ZRubble1 ZRubble2 ZRubble3
  ZShroomLarge1 ZShroomLarge2 ZShroomLarge3 ZShroomSmall1 ZShroomSmall2 ZShroomSmall3 ZShroomSmall4 ZShroomSmall5
  ZShrub1 ZShrub2 ZStalactiteIceLarge ZStalactiteIceMedium ZStalactiteIceSmall ZStalactiteIceTiny ZStalactiteLarge
  ZStalactiteMedium ZStalactiteSmall ZStalagmiteIceLarge ZStalagmiteIceMedium ZStalagmiteIceSmall ZStalagmiteIceTiny
  ZStalagmiteLarge ZStalagmiteMedium ZStalagmitePillar ZStalagmiteSmall ZStatueGargoyleBlueShort
  ZStatueGargoyleBlueTall ZStatueGargoyleDarkRedShort ZStatueGargoyleDarkRedTall ZStatueGargoyleGreenShort
  ZStatueGargoyleGreenTall ZStatueGargoyleRedShort ZStatueGargoyleRedTall ZStatueGargoyleRustShort
  ZStatueGargoyleRustTall ZStatueGargoyleStripeTall ZStatueGargoyleTanShort ZStatueGargoyleTanTall ZStumpBare
  ZStumpBurned ZStumpSwamp1 ZStumpSwamp2 ZSuitOfArmor ZSwampVine ZTombstoneBigCross ZTombstoneBrianP ZTombstoneBrianR
  ZTombstoneCrossCircle ZTombstoneRIP ZTombstoneShane ZTombstoneSmallCross ZTree ZTreeDead ZTreeGnarled1 ZTreeGnarled2
  ZTreeLarge1 ZTreeLarge2 ZTreeSwamp120 ZTreeSwamp150 ZVasePillar ZWingedStatue ZXmasTree; AlienSpectre1: AlienSpectre2
  AlienSpectre3 AlienSpectre4 AlienSpectre5; Allmap: ComputerAreaMap; AmbientSound: AmbientSoundNoGravity; Ammo:
  BlasterAmmo Cell Clip ClipOfBullets CrossbowAmmo ElectricBolts EnergyPod GoldWandAmmo HEGrenadeRounds ID24Fuel
  MaceAmmo Mana1 Mana2 MiniMissiles PhoenixRodAmmo PhosphorusGrenadeRounds PoisonBolts RocketAmmo Shell SkullRodAmmo;
  AnimationFrame: InterpolatedFrame PrecalculatedAnimationFrame; Arachnotron: StealthArachnotron; Archvile:
  StealthArchvile; Armor: BasicArmor BasicArmorBonus BasicArmorPickup HexenArmor; ArmorBonus: SlimeRepellent;
  ArtiPoisonBag: ArtiPoisonBag1 ArtiPoisonBag2 ArtiPoisonBag3 ArtiPoisonBagGiver ArtiPoisonBagShooter; AxePuff:
  AxePuffGlow; Backpack: Zorchpack; BackpackItem: AmmoSatchel Backpack BagOfHolding; BaronOfHell: Flembrane HellKnight
  StealthBaron; BaseStatusBar: DoomStatusBar HereticStatusBar HexenStatusBar SBarInfoWrapper StrifeStatusBar;
  BasicArmorBonus: ArmorBonus; BasicArmorPickup: BlueArmor EnchantedShield GreenArmor LeatherArmor MetalArmor
  SilverShield; Beak: BeakPowered; Beggar: Beggar1 Beggar2 Beggar3 Beggar4 Beggar5; BFG9000: LAZDevice; BFGBall:
  LAZBall; BigTree: ChexBananaTree; Blaster: BlasterPowered; BlasterAmmo: BlasterHefty; BloodyTwitch: NonsolidTwitch;
  BlueArmor: BlueArmorForMegasphere SuperChexArmor; BlueCard: ChexBlueCard; BlueTorch: ChexSlimeFountain; Cacodemon:
  DeadCacodemon StealthCacodemon; Candelabra: ChexGasTank; Candlestick: ChexChemicalFlask; Cell: CellPack PhasingZorch
  PhasingZorchPack; Centaur: CentaurLeader CentaurMash; Chaingun: RapidZorcher; ChaingunGuy: StealthChaingunGuy;
  Chainsaw: SuperBootspork; ClericWeapon: CWeapFlame CWeapMace CWeapStaff CWeapWraithverge; ClericWeaponPiece:
  CWeaponPiece1 CWeaponPiece2 CWeaponPiece3; Clip: ClipBox MiniZorchPack MiniZorchRecharge; ClipOfBullets:
  BoxOfBullets; Coin: Gold10 Gold25 Gold300 Gold50; Column: ChexLandingLight; Crossbow: CrossbowPowered; CrossbowAmmo:
  CrossbowHefty; CrossbowFX1: CrossbowFX2 CrossbowFX3; CustomBridge: Bridge ZBridge; CustomInventory: ArtiBlastRadius
  ArtiBoostMana ArtiEgg ArtiPork Berserk Mana3 Megasphere; Cyberdemon: ID24Tyrant; Dart: PoisonDart; DeadStick:
  ChexTallFlower2; Demon: DeadDemon FlemoidusCycloptisCommonus Spectre StealthDemon; Demon1: Demon1Mash Demon2; Demon2:
  Demon2Mash; DemonChunk: Demon1Chunk1 Demon1Chunk2 Demon1Chunk3 Demon1Chunk4 Demon1Chunk5 Demon2Chunk1 Demon2Chunk2
  Demon2Chunk3 Demon2Chunk4 Demon2Chunk5; DoomImp: ArmoredFlemoidusBipedicus DeadDoomImp StealthDoomImp; DoomKey:
  BlueCard BlueSkull RedCard RedSkull YellowCard YellowSkull; DoomPlayer: ChexPlayer; DoomStatusScreen:
  RavenStatusScreen; DoomWeapon: BFG9000 Chaingun ID24CalamityBlade ID24Incinerator Pistol PlasmaRifle RocketLauncher
  Shotgun SuperShotgun; DummyStrifeItem: AmmoFillup CloseDoor222 HealthFillup OpenDoor222 OpenDoor224 RaiseAlarm
  SlideshowStarter SVEOpenDoor225 UpgradeAccuracy UpgradeStamina; DynamicLight: PointLight SpotLight VavoomLight;
  EnergyPod: EnergyPack; Ettin: EttinMash; EvilEye: ChexChemicalBurner; FastProjectile: BlasterFX1 CFlameMissile
  MageWandMissile; Fatso: StealthFatso; FighterWeapon: FWeapAxe FWeapFist FWeapHammer FWeapQuietus; FighterWeaponPiece:
  FWeaponPiece1 FWeaponPiece2 FWeaponPiece3; FireDemonRock1: FireDemonRock2 FireDemonRock3 FireDemonRock4
  FireDemonRock5; FireDemonSplotch1: FireDemonSplotch2; Fist: Bootspoon; FlameLarge: FlameLarge2; FlameMissile:
  FastFlameMissile; FlamePuff: FlamePuff2; FlameSmall: FlameSmall2; FogPatchMedium: FogPatchLarge; FogPatchSmall:
  FogPatchMedium; FrostMissile: IceShard; GauntletPuff1: GauntletPuff2; Gauntlets: GauntletsPowered; GenericMenu:
  ReadThisMenu; GibbedMarine: GibbedMarineExtra; GlassShard: SGShard0 SGShard1 SGShard2 SGShard3 SGShard4 SGShard5
  SGShard6 SGShard7 SGShard8 SGShard9; GoldWand: GoldWandPowered; GoldWandAmmo: GoldWandHefty; GoldWandFX1: GoldWandFX2
  GoldWandPuff2; GreenArmor: ChexArmor; GreenTorch: ChexCivilian1; HeadsOnAStick: ChexTallFlower; Health: CrystalVial
  HealthBonus MaxHealth Medikit MegasphereHealth Soulsphere Stimpack; HealthBonus: GlassOfWater; HealthPickup:
  ArtiHealth ArtiSuperHealth MedicalKit MedPatch SurgeryKit; HellKnight: StealthHellKnight; HereticImp:
  HereticImpLeader; HereticKey: KeyBlue KeyGreen KeyYellow; HereticWeapon: Blaster Crossbow GoldWand Mace SkullRod
  Staff; HexenArmor: AmuletOfWarding FalconShield MeshArmor PlatinumHelm; HexenKey: KeyAxe KeyCastle KeyCave KeyDungeon
  KeyEmerald KeyFire KeyHorn KeyRusted KeySilver KeySteel KeySwamp; HolyTail: HolyTailTrail; IceGuyWisp1: IceGuyWisp2;
  ID24AmbientKlaxon: ID24AmbientPortalClose ID24AmbientPortalLoop ID24AmbientPortalOpen; ID24CaveStalactiteLarge:
  ID24CaveStalactiteLargeSolid; ID24CaveStalactiteMedium: ID24CaveStalactiteMediumSolid; ID24CaveStalactiteSmall:
  ID24CaveStalactiteSmallSolid; ID24Fuel: ID24FuelTank; ID24HangingBaronOfHell: ID24HangingBaronOfHellSolid;
  ID24HangingBodyArmsBound: ID24HangingBodyArmsBoundSolid; ID24HangingBodyBothLegs: ID24HangingBodyBothLegsSolid;
  ID24HangingBodyCrucified: ID24HangingBodyCrucifiedSolid; ID24HangingChainedBody: ID24HangingChainedBodySolid;
  ID24HangingChainedTorso: ID24HangingChainedTorsoSolid; ID24Tyrant: ID24TyrantBoss1 ID24TyrantBoss2;
  ImageScrollerPage: ImageScrollerPageImageItem ImageScrollerPageTextItem; Inventory: Armor ArtiBoostArmor
  ArtiDarkServant ArtiHealingRadius ArtiPoisonBag ArtiTeleport ArtiTeleportOther ArtiTimeBomb BackpackItem BeldinsRing
  BrokenPowerCoupling Coin Communicator DegninOre DehackedPickup DummyStrifeItem Ear FakeInventory FlameThrowerParts
  GuardUniform GunTraining Health HealthPickup HealthTraining Info InterrogatorReport Key MapRevealer OfferingChalice
  OfficersUniform OraclePass Powerup PowerupGiver ProgLevelEnder PuzzleItem QuestItem RainTracker ScoreItem
  SVEBlueChalice SVEFlagSpotBlue SVEFlagSpotRed SVETalismanPowerup SVETalismanRed TeleporterBeacon WeaponHolder
  WeaponPiece; InvisibleBridge: InvisibleBridge16 InvisibleBridge32 InvisibleBridge8; Key: DoomKey HereticKey HexenKey
  PrisonPass StrifeKey; Knight: KnightGhost; KnightAxe: RedAxe; Leaf1: Leaf2; LevelPostProcessor: LevelCompatibility;
  Lightning: LightningCeiling; LightningCeiling: LightningFloor; ListMenu: LoadSaveMenu PlayerMenu; ListMenuItem:
  ListMenuItemCaptionItem ListMenuItemPlayerDisplay ListMenuItemSelectable ListMenuItemStaticPatch
  ListMenuItemStaticText; ListMenuItemPlayerDisplay: PlayerMenuPlayerDisplay; ListMenuItemSelectable:
  ListMenuItemPatchItem ListMenuItemPlayerNameBox ListMenuItemSlider ListMenuItemTextItem ListMenuItemValueText;
  ListMenuItemStaticPatch: ListMenuItemStaticPatchCentered; ListMenuItemStaticText: ListMenuItemStaticTextCentered;
  LoadSaveMenu: LoadMenu SaveMenu; LostSoul: BetaSkull ChexSoul DeadLostSoul; Mace: MacePowered; MaceAmmo: MaceHefty;
  MaceFX1: MaceFX2 MaceFX3; Macil1: Macil2; MageWeapon: MWeapBloodscourge MWeapFrost MWeapLightning MWeapWand;
  MageWeaponPiece: MWeaponPiece1 MWeaponPiece2 MWeaponPiece3; MapRevealer: Allmap StrifeMap SuperMap; Mapspot:
  FS_Mapspot; MapSpot: MapSpotGravity; MarineFist: MarineBerserk MarineRocket; Mauler: Mauler2; Meat: Junk; Meat2:
  NonsolidMeat2; Meat3: NonsolidMeat3; Meat4: NonsolidMeat4; Meat5: NonsolidMeat5; Medikit: BowlOfVegetables; Menu:
  ConversationMenu CustomMessageBoxMenuBase EnterKey ImageScrollerMenu ListMenu MessageBoxMenu OptionMenu
  TextEnterMenu; MenuDelegateBase: DoomMenuDelegate; MenuDescriptor: ImageScrollerDescriptor ListMenuDescriptor
  OptionMenuDescriptor; MenuItemBase: ImageScrollerPage ListMenuItem OptionMenuItem; Merchant: Armorer BarKeep Medic
  WeaponSmith; MiniMissiles: CrateOfMissiles; Minotaur: MinotaurFriend; MinotaurFX1: MinotaurFX2; MinotaurFX2:
  MinotaurFX3; MorphedMonster: Chicken Pig; MorphProjectile: EggFX PorkFX; Mover: MovingCeiling MovingFloor;
  MovingCeiling: Ceiling; MovingFloor: Floor; Mummy: MummyGhost MummyLeader; MummyLeader: MummyLeaderGhost; Object:
  AnimationFrame AnimationLayer AnimationSequence BehaviorIterator BlockLinesIterator Bot Canvas CustomBoolCVar
  CustomColorCVar CustomFloatCVar CustomIntCVar CustomStringCVar DynamicValueInterpolator Haptics
  LinearValueInterpolator LineTracer NetworkBuffer os_Query ScriptScanner Service ServiceIterator ViewPosition;
  Object play: Behavior LevelPostProcessor PSprite ScriptUtil SpotState; Object ui: AltHud DoomCutscenes HUDFont
  HUDMessageBase InterBackground IntermissionController InventoryBarState MenuDescriptor MenuItemBase ScreenJob
  ScreenJobRunner StatusBarCore; OptionMenu: ColorpickerMenu CompatibilityMenu GameplayMenu GLTextureGLOptions
  JoystickConfigMenu NewPlayerMenu os_Menu ReverbEdit ReverbSave ReverbSelect VideoModeMenu; OptionMenuFieldBase:
  OptionMenuItemNumberField OptionMenuItemTextField; OptionMenuItem: OptionMenuFieldBase OptionMenuItemColorPicker
  OptionMenuItemControlBase OptionMenuItemOptionBase OptionMenuItemScreenResolution OptionMenuItemStaticText
  OptionMenuItemStaticTextSwitchable OptionMenuItemSubmenu OptionMenuSliderBase; OptionMenuItemCommand:
  OptionMenuItemSafeCommand; OptionMenuItemControlBase: OptionMenuItemControl OptionMenuItemDoubleControl
  OptionMenuItemDoubleTapControl OptionMenuItemMapControl; OptionMenuItemOption: OptionMenuItemFlagOption
  os_AnyOrAllOption; OptionMenuItemOptionBase: OptionMenuItemInverter OptionMenuItemJoyCurve OptionMenuItemJoyMap
  OptionMenuItemOption OptionMenuItemPlayerClassItem OptionMenuItemPlayerColorItem OptionMenuItemPlayerGenderItem
  OptionMenuItemPlayerSkinItem OptionMenuItemPlayerSwitchOnPickupItem OptionMenuItemPlayerTeamItem
  OptionMenuItemReverbOption OptionMenuItemReverbSaveSelect OptionMenuJoyEnable OptionMenuJoyEnableInBackground;
  OptionMenuItemSlider: OptionMenuItemScaleSlider; OptionMenuItemSubmenu: OptionMenuItemCommand
  OptionMenuItemJoyConfigMenu OptionMenuItemLabeledSubmenu OptionMenuJoyReset; OptionMenuItemSubMenu:
  OptionMenuItemReverbSelect; OptionMenuItemTextField: OptionMenuItemPlayerNameField os_SearchField;
  OptionMenuSliderBase: OptionMenuItemAutoaimSlider OptionMenuItemPlayerColorSlider OptionMenuItemSlider
  OptionMenuItemSliderReverbEditOption OptionMenuSliderJoyCurve OptionMenuSliderJoyDeadZone
  OptionMenuSliderJoyDigitalThreshold OptionMenuSliderJoyHapticsStrength OptionMenuSliderJoyScale
  OptionMenuSliderJoySensitivity OptionMenuSliderVar; ParticleFountain: BlackParticleFountain BlueParticleFountain
  GreenParticleFountain PurpleParticleFountain RedParticleFountain WhiteParticleFountain YellowParticleFountain;
  PathFollower: ActorMover MovingCamera; Peasant: Peasant1 Peasant10 Peasant11 Peasant12 Peasant13 Peasant14 Peasant15
  Peasant16 Peasant17 Peasant18 Peasant19 Peasant2 Peasant20 Peasant21 Peasant22 Peasant3 Peasant4 Peasant5 Peasant6
  Peasant7 Peasant8 Peasant9; PhoenixRod: PhoenixRodPowered; PhoenixRodAmmo: PhoenixRodHefty; Pistol: MiniZorcher;
  PlasmaBall: PhaseZorchMissile PlasmaBall1; PlasmaBall1: PlasmaBall2; PlasmaRifle: PhasingZorcher; PlayerChunk:
  BloodyFighterSkull BloodySkull IceChunkHead; PlayerPawn: ChickenPlayer ClericPlayer FighterPlayer HereticPlayer
  MagePlayer PigPlayer PlayerChunk StrifePlayer; PointLight: PointLightAdditive PointLightAttenuated PointLightFlicker
  PointLightFlickerRandom PointLightPulse PointLightSubtractive SectorPointLight SVELight; PointLightFlicker:
  PointLightFlickerAdditive PointLightFlickerAttenuated PointLightFlickerSubtractive; PointLightFlickerRandom:
  PointLightFlickerRandomAdditive PointLightFlickerRandomAttenuated PointLightFlickerRandomSubtractive;
  PointLightPulse: PointLightPulseAdditive PointLightPulseAttenuated PointLightPulseSubtractive; PoisonBag:
  ZPoisonShroom; Pottery1: Pottery2 Pottery3; PowerInvisibility: PowerGhost PowerShadow; PowerIronFeet: PowerMask;
  PowerLightAmp: PowerTorch; Powerup: PowerBuddha PowerDamage PowerDoubleFiringSpeed PowerDrain PowerFlight
  PowerFrightener PowerHighJump PowerInfiniteAmmo PowerInvisibility PowerInvulnerable PowerIronFeet PowerLightAmp
  PowerMinotaur PowerMorph PowerProtection PowerReflection PowerRegeneration PowerScanner PowerSpeed PowerStrength
  PowerTargeter PowerTimeFreezer PowerWeaponLevel2; PowerupGiver: ArtiFly ArtiInvisibility ArtiInvulnerability
  ArtiInvulnerability2 ArtiSpeedBoots ArtiTomeOfPower ArtiTorch BlurSphere EnvironmentalSuit Infrared
  InvulnerabilitySphere RadSuit Scanner ShadowArmor Targeter; PuzzleItem: PuzzBook1 PuzzBook2 PuzzCWeapon PuzzFlameMask
  PuzzFWeapon PuzzGear1 PuzzGear2 PuzzGear3 PuzzGear4 PuzzGemBig PuzzGemBlue1 PuzzGemBlue2 PuzzGemGreen1 PuzzGemGreen2
  PuzzGemRed PuzzMWeapon PuzzSkull; QuestItem: QuestItem1 QuestItem10 QuestItem11 QuestItem12 QuestItem13 QuestItem14
  QuestItem15 QuestItem16 QuestItem17 QuestItem18 QuestItem19 QuestItem2 QuestItem20 QuestItem21 QuestItem22
  QuestItem23 QuestItem24 QuestItem25 QuestItem26 QuestItem27 QuestItem28 QuestItem29 QuestItem3 QuestItem30
  QuestItem31 QuestItem4 QuestItem5 QuestItem6 QuestItem7 QuestItem8 QuestItem9; RadSuit: SlimeProofSuit; RealGibs:
  Gibs; Rebel: Rebel1 Rebel2 Rebel3 Rebel4 Rebel5 Rebel6; RedCard: ChexRedCard; Revenant: StealthRevenant; Rocket:
  PropulsorMissile; RocketAmmo: PropulsorZorch PropulsorZorchPack RocketBox; RocketLauncher: ZorchPropulsor; ScoreItem:
  EvilSceptre UnholyBible; ScreenJob: BlackScreen IntermissionScreenJob SkippableScreenJob StatusScreen;
  ScriptedMarine: MarineBFG MarineChaingun MarineChainsaw MarineFist MarinePistol MarinePlasma MarineRailgun
  MarineShotgun MarineSSG; SectorAction: MusicChanger SecActDamage3D SecActDamageCeiling SecActDamageFloor
  SecActDeath3D SecActDeathCeiling SecActDeathFloor SecActEnter SecActExit SecActEyesAboveC SecActEyesBelowC
  SecActEyesDive SecActEyesSurface SecActHitCeil SecActHitFakeFloor SecActHitFloor SecActUse SecActUseWall;
  SectorEffect: Lighting Mover; SectorPointLight: SectorPointLightAdditive SectorPointLightAttenuated
  SectorPointLightSubtractive; SectorSpotLight: SectorSpotLightAdditive SectorSpotLightAttenuated
  SectorSpotLightSubtractive; SecurityCamera: AimingCamera; SentinelFX1: SentinelFX2; Serpent: SerpentLeader;
  SerpentGib1: SerpentGib2 SerpentGib3; Shell: LargeZorchPack LargeZorchRecharge ShellBox; ShortBlueTorch:
  ChexLightColumn; ShortGreenColumn: ChexSubmergedPlant; ShortGreenTorch: ChexCivilian2; ShortRedColumn: ChexMineCart;
  ShortRedTorch: ChexCivilian3; Shotgun: LargeZorcher; ShotgunGuy: DeadShotgunGuy FlemoidusBipedicus StealthShotgunGuy;
  Sigil: Sigil1 Sigil2 Sigil3 Sigil4 Sigil5; SkippableScreenJob: ImageScreen MoviePlayerJob; SkullColumn:
  ChexFlagOnPole; SkullRod: SkullRodPowered; SkullRodAmmo: SkullRodHefty; SkyViewpoint: SkyCamCompat StackPoint;
  SnakeProjA: SnakeProjB; SorcBall: SorcBall1 SorcBall2 SorcBall3; SorcFX2: SorcFX2T1; Soulsphere:
  SuperchargeBreakfast; SoundSequence: HereticSoundSequence1 HereticSoundSequence10 HereticSoundSequence2
  HereticSoundSequence3 HereticSoundSequence4 HereticSoundSequence5 HereticSoundSequence6 HereticSoundSequence7
  HereticSoundSequence8 HereticSoundSequence9; SoundWind: SoundWindHexen; SpecialSpot: BossSpot BossTarget MaceSpawner;
  SpectralLightningBall1: SpectralLightningBall2; SpectralLightningBase: SpectralLightningBall1 SpectralLightningDeath1
  SpectralLightningDeath2 SpectralLightningDeathShort SpectralLightningH1; SpectralLightningBigBall1:
  SpectralLightningBigBall2; SpectralLightningBigV1: SpectralLightningBigV2; SpectralLightningDeath1:
  SpectralLightningBigV1 SpectralLightningSpot; SpectralLightningDeath2: SpectralLightningBigBall1;
  SpectralLightningDeathShort: SpectralLightningV1; SpectralLightningH1: SpectralLightningH2 SpectralLightningH3;
  SpectralLightningV1: SpectralLightningV2; SpectralMonster: AlienSpectre1 EntityBoss EntitySecond; SpotLight:
  SectorSpotLight SpotLightAdditive SpotLightAttenuated SpotLightFlicker SpotLightFlickerRandom SpotLightPulse
  SpotLightSubtractive; SpotLightFlicker: SpotLightFlickerAdditive SpotLightFlickerAttenuated
  SpotLightFlickerSubtractive; SpotLightFlickerRandom: SpotLightFlickerRandomAdditive SpotLightFlickerRandomAttenuated
  SpotLightFlickerRandomSubtractive; SpotLightPulse: SpotLightPulseAdditive SpotLightPulseAttenuated
  SpotLightPulseSubtractive; StackPoint: LowerStackLookOnly UpperStackLookOnly; Staff: StaffPowered; StaffPuff:
  BeakPuff; Stalagtite: ChexAppleTree; StateProvider: CustomInventory; StatusScreen: CoopStatusScreen
  DeathmatchStatusScreen DoomStatusScreen; Stimpack: BowlOfFruit; StrifeCrossbow: StrifeCrossbow2;
  StrifeGrenadeLauncher: StrifeGrenadeLauncher2; StrifeHumanoid: Acolyte Beggar Peasant Rebel Zombie; StrifeKey:
  BaseKey BlueCrystalKey BrassKey CatacombKey ChapelKey CoreKey FactoryKey GoldKey GovsKey IDBadge IDCard MaulerKey
  MilitaryID MineKey NewKey5 OracleKey OrderKey Passcard Power1Key Power2Key Power3Key PrisonKey RedCrystalKey
  SecurityKey SeveredHand SilverKey WarehouseKey; StrifePuff: MiniMissilePuff StrifeSpark; StrifeWeapon: AssaultGun
  FlameThrower Mauler MiniMissileLauncher PunchDagger StrifeCrossbow StrifeGrenadeLauncher; SuperShotgun:
  SuperLargeZorcher; SVELight: SVELight7958 SVELight7959 SVELight7960 SVELight7961 SVELight7962 SVELight7964
  SVELight7965 SVELight7971 SVELight7972 SVELight7973 SVELight7974; SVETalismanRed: SVETalismanBlue SVETalismanGreen;
  SwitchableDecoration: BatSpawner FlameLarge FlameSmall SwitchingDecoration ZCauldron ZFireBull ZTwinedTorch
  ZWallTorch; SwitchingDecoration: ZGemPedestal ZWingedStatueNoSkull; TallGreenColumn: ChexCavernStalagmite;
  TallRedColumn: ChexCavernColumn; TechPillar: ChexSpaceship; TeleGlitter1: TeleGlitter2; TeleportDest: TeleportDest2;
  TeleportDest2: TeleportDest3; TelOtherFX1: TelOtherFX2 TelOtherFX3 TelOtherFX4 TelOtherFX5; Thinker: VisualThinker;
  ThrustFloor: ThrustFloorDown ThrustFloorUp; TorchTree: ChexOrangeTree; Unknown: SpeakerIcon; VavoomLight:
  VavoomLightColor VavoomLightWhite; Weapon: Beak Chainsaw ClericWeapon DoomWeapon FighterWeapon Fist Gauntlets
  HereticWeapon MageWeapon PhoenixRod Sigil Snout StrifeWeapon WeaponGiver; WeaponGiver: AssaultGunStanding;
  WeaponPiece: ClericWeaponPiece FighterWeaponPiece MageWeaponPiece; Wraith: WraithBuried; WraithFX4: WraithFX5;
  YellowCard: ChexYellowCard; ZCauldron: ZCauldronUnlit; ZFireBull: ZFireBullUnlit; ZombieMan: DeadZombieMan
  FlemoidusCommonus StealthZombieMan; ZTwinedTorch: ZTwinedTorchUnlit; ZWallTorch: ZWallTorchUnlit`;

export const UNDECLARED_STRUCTS = `
  AutoUseHealthInfo DamageTypeDefinition DecalBase Destructible DropItem EpisodeInfo FCheckPosition FLineTraceData
  FRailParams FSpawnParticleParams FTranslatedLineTarget GIFont HealthGroup JoystickConfig LevelInfo LinePortal
  LinkContext LookExParams MoviePlayer MugShot MusPlayingInfo NetworkCommand OptionValues PatchInfo PPShader
  SavegameManager SaveGameNode SBarInfo ScriptSavedPos Shader SkillInfo StrifeDialogueNode StrifeDialogueReply System
  SystemTime TerrainDef TraceResults Translate Translation TRS VisStyle VMFunction WBPlayerStruct WBStartStruct
  WeaponSlots`;
