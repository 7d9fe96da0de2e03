// The released columns of the tables that both the page and the command line export.
export const COLUMNS = {
  assignments: "id,kind,role,value,details,item ids,items",
  tree: "tree,level,parent id,id,label,quantity,unit,occurrences,parts below,substitute for,external file,remark",
  materials: "id,number,name,revision,total,unit,kind,label,occurrences,substitutes,external file",
  pmi: "number,kind,characteristic,text,nominal,lower limit,upper limit,unit,datums,notes,part,id",
  changes: "subject,change,product,what,before,after,note,kind,doubtful,implied,ids before,ids after",
};
