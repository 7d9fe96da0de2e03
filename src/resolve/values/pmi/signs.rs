//! The signs that ISO 1101, ISO 5459, ISO 14405 and ASME Y14.5 have for the schema's modifiers.

/// One text takes far less room in the download than a table of texts. Each line is a modifier, "=" and its sign.
const SIGNS: &str = "\
maximum material requirement=Ⓜ
maximum material condition=Ⓜ
least material requirement=Ⓛ
least material condition=Ⓛ
regardless of feature size=Ⓢ
free state=Ⓕ
free state condition=Ⓕ
tangent plane=Ⓣ
reciprocity requirement=Ⓡ
circle a=Ⓐ
derived feature=Ⓐ
envelope requirement=Ⓔ
independency=Ⓘ
associated least square feature=Ⓖ
associated maximum inscribed feature=Ⓧ
associated minimum inscribed feature=Ⓝ
associated minmax feature=Ⓒ
associated tangent feature=Ⓣ
statistical=⟨ST⟩
statistical tolerance=⟨ST⟩
continuous feature=⟨CF⟩
continuous features=⟨CF⟩
separate requirement=SEP REQT
any cross section=ACS
any longitudinal section=ALS
specific fixed cross section=SCS
common zone=CZ
common tolerance=CT
separate zones=SZ
offset zone=OZ
united feature=UF
united feature of size=UF
variable angle=VA
line element=LE
not convex=NC
major diameter=MD
minor diameter=LD
pitch diameter=PD
contacting feature=CF
distance variable=DV
basic=BSC
point=PT
line=SL
plane=PL
orientation=><
translation=▷
maximum=MAX
minimum=MIN
average=AVG
two point size=(LP)
local size defined by a sphere=(LS)
least squares association criteria=(GG)
maximum inscribed association criteria=(GX)
minimum circumscribed association criteria=(GN)
circumference diameter calculated size=(CC)
area diameter calculated size=(CA)
volume diameter calculated size=(CV)
maximum rank order size=(SX)
minimum rank order size=(SN)
average rank order size=(SA)
median rank order size=(SM)
mid range rank order size=(SD)
range rank order size=(SR)";

/// A modifier that has no sign is written out.
#[inline(never)]
pub(crate) fn sign(modifier: &str) -> &str {
    for line in SIGNS.split('\n') {
        if let Some(sign) = line.strip_prefix(modifier).and_then(|rest| rest.strip_prefix('=')) {
            return sign;
        }
    }
    modifier.strip_prefix("degree of freedom constraint ").unwrap_or(modifier)
}
