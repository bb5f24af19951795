/** In lower case, without the accents that exports keep or drop as they please. */
export const unaccented = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/(?<=[a-z])[\u0300-\u036f]/gi, '')
    .normalize('NFC')
    .toLowerCase();

const anyOf = (words: string): string => `(${words.trim().split(/\s+/).join('|')})`;
const whole = (words: string): RegExp => new RegExp(`^${anyOf(words)}$`);
const named = (words: string): RegExp =>
  new RegExp(`^${anyOf(words)}(name|code|id|no|desc|description|label|bezeichnung)?$`);
const part = (words: string): RegExp => new RegExp(anyOf(words));

/** What a LIMS calls its columns. Each matches a header's unaccented key. */
export const LAB_KEYS = {
  samplePoint:
    named(`(sample|sampling|smp|samp|collection|monitoring)(point|pt|location|loc|site|station|source)
    probe(n?(ent)?nahme|n)(stelle|ort|punkt) entnahme(stelle|ort|punkt) (point|lieu)(de?)?(prelevement|echantillonnage)
    punto(de)?(muestreo|muestra|toma) punto(di)?(prelievo|campionamento) ponto(de)?(amostragem|coleta)
    monster(name)?punt provpunkt punktpoboru точкаотбора(проб)? местоотбора [采取]样(点|地点|位置) 採取(場所|地点)`),
  place: named(
    'point messstelle messpunkt location station stream source ort lieu punto ponto locatie ubicacion',
  ),
  site: named('site plant area facility processunit werk anlage standort usine planta impianto'),
  /** It stands for the sample point where there is none. */
  material: named('product material produkt produit producto prodotto produto samplename'),
  component: named(`component analyte determinand determinant constituent characteristic compound substance
    param(eter)? property resultname komponente analyt merkmal prufmerkmal kenngro(ss|ß)e messgro(ss|ß)e composant
    parametre componente parametro analito parametr показатель компонент параметр (分析|检测|检验)?项目 组分 (分析|試験)?項目 成分`),
  analysis:
    named(`analysis test assay determination analyse prufung untersuchung essai analisis ensayo analisi
    prova analise ensaio analys analiza анализ`),
  method:
    named(`(test|analysis|analytical|lab)?method (pruf|analysen)?(methode|verfahren) metodo metoda? метод
    (分析|检测)?方法`),
  result: whole(`(final|reported|numeric|formatted|text|test|lab|analysis)?result(value|numeric|text|entry)?
    (reported|measured|numeric|formatted|text)value (formatted|numeric)entry (mess|pruf|analysen)?ergebnis
    resultat resultado risultato resultaat wynik результат (分析|检测|检验)?结果 結果`),
  unit: whole(
    '(result|reported)(units?|uom) units?ofmeasure(ment)? masseinheit unites? unidad(es|e)? unita eenheid enhet jednostka едизм единица(измерения)? 单位 単位',
  ),
  qualifier:
    whole(`(result|lab|value|data)?(qualifiers?|letter|prefix|sign|operator|modifier|remarkcode|censor(ed|code)?)
    resultflag vorzeichen qualifikator signe signo`),
  status:
    whole(`(result|sample|test|analysis|approval|validation|review|proben|ergebnis|freigabe)?(status|state)
    statut etat estado stato situacao zustand статус 状态 状態`),
  approvedFlag: whole('(is)?(approved|authori[sz]ed|validated|released|reportable) freigegeben'),
  rejectedFlag: whole('(is)?(rejected|cancell?ed|void(ed)?) storniert'),
  sampleId:
    whole(`(lab|lims)?(sample|specimen|lab|lims|text|test|result|job|order)(id|no|nr|num|number|code|ref)
    sample probe(n?(id|nr|nummer))? (no?|id)?(echantillon|muestra|campione|amostra) monster(nr|nummer)? номерпробы 样品编号`),
  /** These say something about a result, but neither what was measured nor its value. */
  remark: new RegExp(
    `${anyOf('analyst technician comment remark bemerkung kommentar prufer bearbeiter laborant observa instrument replicate retest')}|by$|^` +
      `${anyOf(`user operator notes? rep run (batch|lot|charge)(id|no|nr|number)? shift lab(oratory)? sampletype priority
        (in)?spec(status|min|max|low|high)? [lu]sl lo[dq] [mr]dl (detection|reporting|lower|upper|low|high)limit`)}$`,
  ),
};

/** Parts of the headers of a LIMS's times. */
export const LAB_TIMES = {
  sampled:
    part(`sampl collect taken drawn probe(?!neingang) entnahme prelev echantillon muestr toma coleta amostr
    preliev campion monster provtag pobr отбор 采样 取样 採取`),
  /** From the surest sign that a result is known to the least sure. */
  reported: [
    part(
      'authori approv releas validat verif review freigabe freigegeben aprob aprova autori vrijgave утвержд 审核 批准 承認',
    ),
    part('report bericht befund rapport informe refert 报告 報告'),
    part('complet result ergebnis risultat entered'),
  ],
  other:
    part(`receiv recd receipt login logged regist eingang recep receb ricev ontvang due expir print export
    analy[sz] analis tested prepar schedul modif creat поступ 接收 收样 受付`),
};

/** A component so named is only its analysis's one result. */
export const NAMELESS_COMPONENT =
  /^(|-|result|value|final result|reported result|ergebnis|wert|r[eé]sultat|resultado)$/i;

/** `ASTM D86`, `D5453`, `EN ISO 3405`. */
export const STANDARD_METHOD =
  /^((astm|iso|ip|en|din|epa|uop|jis|gb\/t|gost)[\s_-]*[a-z]?[\s_-]*)+\d|^d\d{2,4}\b/i;
